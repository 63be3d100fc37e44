// What following skeletons costs, beside asking three for the same feet's world positions.
import { AnimationMixer, Vector3 } from 'three';
import { findLegs } from '../../../src/library/steps/skeleton/legs.js';
import { createRig } from '../../support/rigs.js';
import { createGaitClip } from '../../support/rigs-clips.js';
import { median, printTarget } from '../support/report.js';

function time(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

const finds = [];
const crowd = Array.from({ length: 100 }, (_, i) => {
  const rig = createRig();
  const mixer = new AnimationMixer(rig.model);
  mixer.clipAction(createGaitClip(rig).clip).play().time = i / 100;
  const member = { mixer, feet: rig.legs.map(({ bones }) => bones[3]) };
  finds.push(time(() => Object.assign(member, { legs: findLegs(rig.model, undefined, () => {}) })));
  return member;
});
const point = new Vector3();
const [ours, peer] = [[], []];
for (let frame = 0; frame < 600; frame++) {
  for (const { mixer } of crowd) mixer.update(1 / 60);
  ours.push(
    time(() => {
      for (const { legs } of crowd) legs.update(1 / 60);
    }),
  );
  peer.push(
    time(() => {
      for (const { feet } of crowd) for (const foot of feet) foot.getWorldPosition(point);
    }),
  );
}
printTarget('100 skeletons, ms a frame', median(ours), 0.5);
console.log(`getWorldPosition of their toes alone, ms a frame: ${median(peer).toPrecision(3)}`);
printTarget('Finding the feet, ms', median(finds), 2);
