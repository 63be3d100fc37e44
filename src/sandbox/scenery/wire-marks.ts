import { createStepMarker } from '../../library/entries/internal.js';
import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';

/** Draws the footprints and other marks, and has every walker's steps leave theirs. */
export function wireMarks({ loop, stage, places, marks }: Deps<'loop' | 'stage' | 'marks' | 'places'>): void {
  let leave: ReturnType<typeof createStepMarker> | undefined;
  // It is in the scene even when empty, so its shader is ready before the first step.
  stage.scene.add(marks.mesh);
  places.on('enter', ({ world }) => {
    marks.clear();
    leave = createStepMarker(marks, world.footsteps);
  });
  places.on('footstep', ({ step }) => {
    // Many ticks may have run since the last frame.
    marks.update(step.time);
    leave?.(step);
  });
  loop.add({
    name: 'marks',
    priority: ORDER.marks,
    frame: () => marks.update(places.current?.world.time ?? 0),
  });
}
