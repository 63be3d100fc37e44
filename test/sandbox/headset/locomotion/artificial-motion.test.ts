import { Group, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createArtificialMotion } from '../../../../src/sandbox/headset/locomotion/artificial-motion.js';

/** The share in each frame of two seconds, where `change` acts in the first second. */
function amounts(change) {
  const [motion, rig, eyes] = [createArtificialMotion(), new Group(), new Vector3(1, 1.6, 0)];
  return Array.from({ length: 180 }, (_, frame) => {
    if (frame < 90) change({ rig, eyes, frame });
    return motion.update(rig, eyes, 1 / 90);
  });
}

test.each([
  ['a stick', ({ rig }) => rig.translateZ(1.4 / 90)],
  ['a lift', ({ rig }) => rig.translateY(2 / 90)],
  ['a smooth turn', ({ rig }) => rig.rotateY(1.5 / 90)],
])('%s closes the vignette, and it opens after', (_name, change) => {
  const all = amounts(change);
  expect(all[45]).toBeGreaterThan(0.95);
  expect(all.at(-1)).toBe(0);
});

test.each([
  ['real walking', ({ eyes }) => eyes.setZ(eyes.z + 1.4 / 90)],
  ['snap turning', ({ rig, frame }) => frame % 10 === 5 && rig.rotateY(0.5)],
  ['a teleport', ({ rig, frame }) => frame === 5 && rig.translateZ(8)],
])('%s leaves it open', (_name, change) => {
  expect(Math.max(...amounts(change))).toBe(0);
});
