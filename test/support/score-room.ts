import { BoxGeometry, Mesh } from 'three';
import { createWorld } from '../../src/library/entries/index.js';
import { createEyeHeight } from '../../src/sandbox/headset/room-scale/eye-height.js';
import { createRoomScale } from '../../src/sandbox/headset/room-scale/room-scale.js';
import { FRAME_TIMINGS, framesOf } from '../../src/tooling/head/play.js';
import { corpus } from './corpus.js';

/** Scores a folder of head traces through the page's room scale, walker and gait. */
export async function scoreThroughRoom(folder, playback = FRAME_TIMINGS[0]) {
  const { score } = await import(`${corpus}/tools/score-steps.mjs`);
  const world = await createWorld(new Mesh(new BoxGeometry(200, 1, 200)).translateY(-0.5));
  const figures = await score(folder, (clip) => {
    const walker = world.addWalker();
    const eyeHeight = createEyeHeight();
    const room = createRoomScale(walker, eyeHeight);
    const found = [];
    let now = 0;
    walker.on('footstep', ({ foot }) => found.push({ time: now, foot }));
    eyeHeight.calibrate(clip.head[0][1], false);
    for (const { time, eyes, orientation } of framesOf(clip, playback)) {
      const seconds = time - now || 1 / playback.rate;
      now = time;
      room.track({ position: eyes, orientation, yaw: 0, raise: 0, seated: false, seconds });
      room.follow();
      world.step(seconds);
    }
    walker.dispose();
    return found;
  });
  world.dispose();
  return figures;
}
