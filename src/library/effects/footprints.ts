import { castVertical } from '../ground/geometry/cast-vertical.js';
import { insidesOf } from '../steps/create-footsteps.js';
import { toesOf } from '../steps/footing/step-emitter.js';
import type { Footsteps } from '../steps/options.js';
import { createMarks } from './marks.js';
import { createMarker } from './step-marks.js';

const UP = { x: 0, y: 1, z: 0 };
const AHEAD = { x: 0, y: 0, z: -1 };
const DEEPEST_METRES = 1.6;

/**
 * Leaves fading prints in snow, sand and mud, and ripples on water, all in one draw call. It needs `WebGLRenderer`.
 *
 * @example
 * addFootprints(footsteps);
 */
export function addFootprints(footsteps: Footsteps): { dispose(): void } {
  const { root, ground, frames } = insidesOf(footsteps);
  const marks = createMarks();
  const { mesh } = marks;
  // Marks are placed in the world, wherever the root is, and the app's raycasts must not meet them.
  Object.assign(mesh, { matrixAutoUpdate: false, matrixWorldAutoUpdate: false, raycast() {} });
  mesh.userData.body = 'none';
  ground.leaveOut(mesh, true);
  root.add(mesh);

  const leave = createMarker(
    marks,
    ground.resolver.lineage,
    (point, { normal = UP, object, depth, source }, { kind }) => {
      if (kind === 'print') return { point, normal, object };
      const toTop =
        source === 'area' &&
        ground.areas.find(point, ({ shape }) => castVertical(shape, point, 0.1)?.gapAbove);
      point.y += depth ?? (toTop && toTop < DEEPEST_METRES ? toTop : 0);
      return { point, normal: depth === undefined && !toTop ? normal : UP };
    },
  );
  const stop = footsteps.on('footstep', (step) => {
    marks.update(step.time);
    leave(step, toesOf(step) ?? AHEAD);
  });
  const frame = (time?: number): void => (time === undefined ? dispose() : marks.update(time));

  function dispose(): void {
    stop();
    frames.delete(frame);
    mesh.removeFromParent().dispose();
    mesh.geometry.dispose();
    for (const material of [mesh.material].flat()) material.dispose();
  }

  frames.add(frame);
  return { dispose };
}
