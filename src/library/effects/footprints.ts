import { engineOf } from '../steps/engine.js';
import type { Footsteps } from '../steps/options.js';
import { createMarks } from './marks.js';
import { createStepMarker } from './step-marks.js';

/**
 * Leaves fading prints in snow, sand and mud, and ripples on water, all in one draw call.
 *
 * @example
 * addFootprints(footsteps);
 */
export function addFootprints(footsteps: Footsteps): { dispose(): void } {
  const { ground, frames } = engineOf(footsteps);
  const marks = createMarks();
  const { mesh } = marks;
  // Marks are placed in the world, wherever the root is, and the app's raycasts must not meet them.
  // Older releases of three move a child with its parent whatever its `matrixWorldAutoUpdate` says.
  Object.assign(mesh, { matrixWorldAutoUpdate: false, updateMatrixWorld() {}, raycast() {} });
  mesh.userData.body = 'none';
  ground.leaveOut(mesh, true);
  ground.root.add(mesh);

  const markStep = createStepMarker(marks, footsteps);
  const unsubscribe = footsteps.on('footstep', (step) => {
    marks.update(step.time);
    markStep(step);
  });

  /** The engine calls this with no time when it is disposed of. */
  function onFrame(time?: number): void {
    if (time === undefined) dispose();
    else marks.update(time);
  }

  function dispose(): void {
    unsubscribe();
    frames.delete(onFrame);
    mesh.removeFromParent().geometry.dispose();
    mesh.material.map?.dispose();
    mesh.material.dispose();
  }

  frames.add(onFrame);
  return { dispose };
}
