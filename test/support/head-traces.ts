import { Euler, Quaternion, Vector3 } from 'three';

const ease = (share) => (1 - Math.cos(Math.PI * Math.min(1, Math.max(0, share)))) / 2;

/** A head on a neck that is not quite the one the detector assumes. */
export function head(x, y, z, yaw = 0, pitch = 0) {
  const orientation = new Quaternion().setFromEuler(new Euler(pitch, yaw, 0, 'YXZ'));
  const position = new Vector3(0, 0.12, -0.1).applyQuaternion(orientation).add({ x, y: y - 0.12, z });
  return { position, orientation };
}

/**
 * Bouts of `count` steps, each followed by `rest` seconds: to and fro along x with an about-turn, or
 * round a circle of `radius`. The head is lowest as each foot lands, half a step into its stride.
 */
export function walking({ eyes = 1.63, speed = 1.2, dip = 0.04, sway = 0.03, ...rest }) {
  const { count = 20, bouts = 1, rest: pause = 1.5, radius = 0 } = rest;
  // The walk ratio: step length over steps a minute stays near 0.0063 for a person of middle height.
  const length = rest.length ?? Math.sqrt(0.0063 * 60 * speed * (eyes / 1.63));
  const stepSeconds = length / speed;
  const boutSeconds = count * stepSeconds + pause;
  const at = (time) => {
    const bout = Math.min(bouts - 1, Math.floor(time / boutSeconds));
    const within = time - bout * boutSeconds;
    const steps = Math.min(count, within / stepSeconds);
    const y = eyes - dip * Math.sin(Math.PI * steps) ** 2;
    const side = sway * Math.sin(Math.PI * steps);
    if (radius) {
      const angle = (steps * length) / radius;
      return head(
        (radius + side) * Math.sin(angle),
        y,
        (radius + side) * Math.cos(angle),
        angle - Math.PI / 2,
      );
    }
    const turns = bout + ease((within - count * stepSeconds) / pause);
    return head((bout % 2 ? count - steps : steps) * length, y, side, Math.PI * (turns - 0.5));
  };
  return { at, seconds: bouts * boutSeconds, steps: count * bouts, stepSeconds };
}

/** `count` steps on the spot, one landing every `period` seconds, the left foot first. */
export function marching(period, count) {
  const at = (time) => {
    const steps = Math.min(time / period, count);
    const dip = 0.012 * (1 + Math.cos(2 * Math.PI * (steps - 0.15)));
    return head(0.04 * Math.sin(Math.PI * steps), 1.63 - dip, 0);
  };
  return { at, seconds: count * period + 1.5 };
}

/** A minute of looking about and nodding, with a lean every four seconds, level or from the hips. */
export function fidgeting(eyes, random) {
  const leans = Array.from({ length: 16 }, () => {
    const level = random() < 0.4;
    const reach = level ? 0.15 + 0.2 * random() : 0.2 + 0.35 * random();
    return { level, reach, angle: 2 * Math.PI * random(), seconds: 0.6 + random(), nod: random() < 0.5 };
  });
  const at = (time) => {
    const { level, reach, angle, seconds, nod } = leans[Math.floor(time / 4)];
    const out = reach * ease((time % 4) / seconds) * ease((4 - (time % 4)) / seconds);
    const y = eyes + 0.004 * Math.sin(1.6 * time) - (level ? 0 : 0.8 - Math.sqrt(0.64 - out ** 2));
    const pitch = nod ? 0.3 * Math.sin(3 * Math.PI * time) : 0.6 * Math.sin(0.7 * time);
    return head(out * Math.cos(angle), y, out * Math.sin(angle), 1.6 * Math.sin(1.3 * time), pitch);
  };
  return { at, seconds: 60 };
}

/** Calls `visit(pose, seconds, time)` through a trace, with `noise` metres of standard deviation. */
export function sample({ at, seconds }, { rate, random, noise = 0.001, uneven = 0 }, visit) {
  const jitter = () => noise * 2 * (random() + random() + random() - 1.5);
  for (let time = 0, gap = 1 / rate; time < seconds; time += gap) {
    const pose = at(time);
    pose.position.add({ x: jitter(), y: jitter(), z: jitter() });
    visit(pose, gap, time);
    gap = (1 + uneven * (2 * random() - 1)) / rate;
  }
}
