import { partsOf } from '../../../library/world/walker/walker.js';
import { liveLineage } from '../../level/live-lineage.js';
import { ORDER } from '../../loop/order.js';
import type { Parts } from '../../shell/context.js';
import { createStepMarks } from './step-marks.js';

/** Shows the pool of marks, and has every walker's steps leave theirs. */
export function wireMarks({
  loop,
  stage,
  places,
  marks,
}: Parts<'loop' | 'stage' | 'marks' | 'places'>): void {
  let leave: ReturnType<typeof createStepMarks> | undefined;
  // It is in the scene even when empty, so its shader is ready before the first step.
  stage.scene.add(marks.mesh);
  places.on('enter', ({ level, world }) => {
    marks.clear();
    leave = createStepMarks(marks, world, liveLineage(level));
  });
  places.on('footstep', ({ step, walker }) => {
    // Many ticks may have run since the last frame.
    marks.update(step.time);
    leave?.(step, partsOf(walker).gait.toes);
  });
  loop.add({
    name: 'marks',
    priority: ORDER.marks,
    frame: () => marks.update(places.current?.world.time ?? 0),
  });
}
