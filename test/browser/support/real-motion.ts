// Motion is counted in frames, so that a busy machine slows it and makes nothing leap.

/** Moves the emulated headset by each of `moves` metres along -z, one to a frame. */
const moveHead = (page, moves) =>
  page.evaluate(async (moves) => {
    const { position, activeSession } = window.headset;
    for (const metres of moves) {
      await new Promise((done) => activeSession.requestAnimationFrame(done));
      position.z -= metres;
    }
  }, moves);

const evenly = (metres, frames) => Array(frames).fill(metres / frames);

/** Out and back, twice. */
export const lean = (page, metres) =>
  moveHead(
    page,
    [1, -1, 1, -1].flatMap((way) => evenly(way * metres, 12)),
  );

export const walkAhead = (page, metres) =>
  moveHead(page, [...evenly(metres, Math.round(metres / 0.03)), ...evenly(0, 5)]);

/** Gives frames a body, whose right foot rises and comes down `x` metres along the room's x, and takes it away. */
export const stampRightFoot = (page, x) =>
  page.evaluate(async (x) => {
    const { position, activeSession } = window.headset;
    const nextFrame = () =>
      new Promise((done) => activeSession.requestAnimationFrame((_, frame) => done(frame)));
    const frames = Object.getPrototypeOf(await nextFrame());
    const { getPose } = frames;
    const now = { lift: 0, tremor: 0 };
    frames.body = { get: (jointName) => ({ jointName, isBody: true }) };
    frames.getPose = function (space, base) {
      if (!space.isBody) return getPose.call(this, space, base);
      const [isRight, isAnkle] = [/^right-foot/, /ankle$/].map((part) => part.test(space.jointName));
      const y = (isAnkle ? 0.08 : 0.02) + (isRight ? now.lift : 0) + now.tremor;
      const z = position.z + (isAnkle ? 0.07 : -0.07);
      return { emulatedPosition: false, transform: { position: { x: isRight ? x : -0.1, y, z } } };
    };
    for (let frame = -30; frame < 30; frame++) {
      now.lift = frame > 0 && frame < 20 ? 0.15 * Math.sin((Math.PI * frame) / 20) : 0;
      now.tremor = (frame % 2) * 1e-4;
      await nextFrame();
    }
    frames.getPose = getPose;
    frames.body = null;
  }, x);
