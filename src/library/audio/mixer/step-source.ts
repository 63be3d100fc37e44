import type { Vec3 } from '../../core/math.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { StepOptions } from '../play-options.js';
import { RANK, type Source } from './sound.js';

const OWN_METRES = 1.2;
/** A foot lower than this is on another storey. */
const TALLEST_METRES = 2.5;

/** A step as the mixer sees it. Its layers carry its intensity. */
export function sourceOf({ position: { x, y, z } }: Footstep, ears: Vec3, options?: StepOptions): Source {
  const drop = ears.y - y;
  const isUnderHead =
    (x - ears.x) ** 2 + (z - ears.z) ** 2 <= OWN_METRES ** 2 && drop >= 0 && drop <= TALLEST_METRES;
  const rank = (options?.own ?? isUnderHead) ? RANK.ownStep : RANK.step;
  return { rank, bus: 'steps', position: { x, y, z }, volume: 1 };
}
