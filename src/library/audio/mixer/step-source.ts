import type { Vec3 } from '../../core/math.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { StepInput, StepOptions } from '../play-options.js';
import { RANK, type Source } from './sound.js';

const OWN_METRES = 1.2;
/** A foot lower than this is on another storey. */
const TALLEST_METRES = 2.5;

/** A step with no position is this far under the head: above the floor, so in the room, even when crouching. */
const UNDER_HEAD_METRES = 1;

/** Fills in what a step lacks. A whole one is passed on as it is, with its hidden `object`. */
export function completeStep(given: StepInput, ears: Vec3): Footstep {
  const step: Partial<Footstep> = typeof given === 'string' ? { surface: given } : given;
  if (typeof step?.surface !== 'string') {
    throw new TypeError(`A step needs the name of a surface, such as "gravel", not ${step?.surface}.`);
  }
  const { kind, foot, source, position, time, intensity } = step;
  if (kind && foot && source && position && time !== undefined && intensity !== undefined) {
    return step as Footstep;
  }
  return {
    ...step,
    surface: step.surface,
    kind: kind ?? 'walk',
    foot: foot ?? 'both',
    source: source ?? 'tag',
    position: position ?? { x: ears.x, y: ears.y - UNDER_HEAD_METRES, z: ears.z },
    time: time ?? 0,
    intensity: intensity ?? 1,
  };
}

/** A step as the mixer sees it. Its layers carry its intensity. */
export function sourceOf({ position: { x, y, z } }: Footstep, ears: Vec3, options?: StepOptions): Source {
  const drop = ears.y - y;
  const isUnderHead =
    (x - ears.x) ** 2 + (z - ears.z) ** 2 <= OWN_METRES ** 2 && drop >= 0 && drop <= TALLEST_METRES;
  const rank = (options?.own ?? isUnderHead) ? RANK.ownStep : RANK.step;
  return { rank, bus: 'steps', position: { x, y, z }, volume: 1 };
}
