import type { Walker } from '../../../library/entries/index.js';
import { partsOf } from '../../../library/entries/internal.js';

/** Just fast enough for the gait to call it a landing. */
const DROP_METRES_PER_SECOND = 1.8;

/**
 * Call it straight after a teleport, which is silent, and both feet land softly on the next tick.
 * The gait alone is told of a drop, so the body and the view stay where they are.
 */
export function playLanding(walker: Walker): void {
  const { gait } = partsOf(walker);
  const { position } = walker;
  const pose = { position, grounded: false, crouching: false };
  gait.reset({ ...pose, position: { ...position, y: position.y + DROP_METRES_PER_SECOND } });
  gait.update(pose, 1);
}
