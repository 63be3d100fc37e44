// What finding real steps costs a frame, beside three's own work on the same pose.
import { PerspectiveCamera } from 'three';
import { createRandom } from '../../../src/library/core/random.js';
import { createHeadSteps } from '../../../src/library/steps/head/head-steps.js';
import { sample, walking } from '../../support/head-traces.js';
import { median, printTable } from '../support/report.js';

const ROUNDS = { warm: 40, timed: 21 };

function measure(poses, work) {
  const [times, bytes] = [[], []];
  for (let round = -ROUNDS.warm; round < ROUNDS.timed; round++) {
    const heap = process.memoryUsage().heapUsed;
    const began = performance.now();
    poses.forEach(work);
    if (round < 0) continue;
    times.push((1000 * (performance.now() - began)) / poses.length);
    bytes.push((process.memoryUsage().heapUsed - heap) / poses.length);
  }
  return [median(times), median(bytes)];
}

printTable(
  [72, 90, 120].map((rate) => {
    const poses = [];
    sample(walking({ count: 8, bouts: 6 }), { rate, random: createRandom(1) }, (pose) => poses.push(pose));
    const steps = createHeadSteps();
    const camera = new PerspectiveCamera();
    const seconds = 1 / rate;
    const [ours, garbage] = measure(poses, (pose) =>
      steps.update(pose.position, pose.orientation, 1.63, seconds),
    );
    const [peer] = measure(poses, (pose) => {
      camera.position.copy(pose.position);
      camera.quaternion.copy(pose.orientation);
      camera.updateMatrixWorld();
    });
    return { Hz: rate, 'µs a frame': ours, 'Bytes a frame': garbage, 'Posing a camera, µs': peer };
  }),
);
