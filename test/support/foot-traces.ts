import { Vector3 } from 'three';
import { head } from './head-traces.js';

const ease = (share) => (1 - Math.cos(Math.PI * share)) / 2;

/**
 * Someone who stands for a second, takes `count` steps along -z with the right foot first, and stands. `swing` is
 * the share of a step's time that a foot is in the air: over 1 is a run. With `together`, each step is a jump.
 */
export function striding({
  count = 10,
  length = 0.6,
  stepSeconds = 0.55,
  swing = 0.8,
  lift = 0.08,
  ...rest
} = {}) {
  const { together = false, floor = 0, dip = 0.04 } = rest;
  const contacts = Array.from({ length: count }, (_, i) => ({
    time: 1 + (i + swing) * stepSeconds,
    foot: together ? 'both' : i % 2 ? 'left' : 'right',
    z: -(i + 1) * length,
  }));

  function footAt(side, time) {
    let [z, y] = [0, floor];
    for (const contact of contacts.filter(({ foot }) => foot === side || foot === 'both')) {
      const share = Math.min(1, 1 - (contact.time - time) / (swing * stepSeconds));
      if (share <= 0) break;
      z += (contact.z - z) * ease(share);
      y = floor + lift * Math.sin(Math.PI * share);
    }
    const x = side === 'left' ? -0.12 : 0.12;
    return { ankle: new Vector3(x, y + 0.08, z + 0.07), ball: new Vector3(x, y + 0.02, z - 0.07) };
  }

  function at(time) {
    const steps = Math.min(count, Math.max(0, (time - 1) / stepSeconds));
    const y = 1.63 - dip * Math.sin(Math.PI * steps) ** 2;
    const pose = head(-0.03 * Math.sin(Math.PI * steps), y, -steps * length);
    return { ...pose, left: footAt('left', time), right: footAt('right', time) };
  }
  return { at, contacts, seconds: 2.5 + count * stepSeconds };
}

/** Stands in for `renderer.xr`, with the joints that `now.pose` holds. */
export function xrWith(now) {
  const frame = {
    body: { get: (name) => name.split('-') },
    getPose: ([side, , joint]) =>
      now.pose && { emulatedPosition: now.emulated, transform: { position: now.pose[side][joint] } },
  };
  return { getFrame: () => frame, getReferenceSpace: () => ({}) };
}
