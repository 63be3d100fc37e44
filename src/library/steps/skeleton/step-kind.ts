import { isRunning, LEG_METRES, stepIntensity } from '../motion/gait.js';
import type { Anatomy } from './anatomy.js';
import type { Stride } from './stride-detector.js';

/** In leg lengths: a sneak's hips never rise to this. An animal's walk is lower than the pose that it was bound in. */
const CROUCH_HEIGHT = { two: 0.85, four: 0.72 };
/** A sneak lasts until the hips are this much higher. */
const CROUCH_HYSTERESIS = 0.02;
/** A clip's speed is known only roughly, so a walk keeps its kind until that is passed by this factor. */
const KEEP_FACTOR = 1.12;
/** Each of more feet than this bears less. */
const FULL_WEIGHT_LEGS = 4;

export interface StepKindResult {
  kind: 'walk' | 'run' | 'sneak';
  intensity: number;
}

/** Gives the function that names each step of a skeleton. It goes by a whole cycle, so that a limp is of one kind. */
export function createStepClassifier({
  legs,
  isSprawled,
}: Anatomy): (stride: Omit<Stride, 'leg'>, statedSpeed: number | undefined) => StepKindResult {
  const isBiped = legs.length === 2;
  const metresPerLeg = isBiped ? LEG_METRES.two : LEG_METRES.four;
  const crouch = isSprawled ? -Infinity : isBiped ? CROUCH_HEIGHT.two : CROUCH_HEIGHT.four;
  const load = Math.sqrt(Math.min(1, FULL_WEIGHT_LEGS / legs.length));
  let cycle: Omit<Stride, 'leg'>[] = [];
  let kind: StepKindResult['kind'] = 'walk';
  return (stride, statedSpeed) => {
    const before = stride.isFirst ? [] : cycle.filter(({ isPartial }) => !isPartial);
    cycle = [...before.slice(1 - legs.length), stride];
    const mean = cycle.reduce((sum, each) => sum + each.speed, 0) / cycle.length;
    const speed = (statedSpeed ?? mean) * metresPerLeg;
    const wasRunning = kind === 'run' && !stride.isFirst;
    const keep =
      before.length === 0 || statedSpeed !== undefined ? 1 : wasRunning ? KEEP_FACTOR : 1 / KEEP_FACTOR;
    const hips = Math.max(...cycle.map(({ hipHeight }) => hipHeight));
    const isCrouched = hips < crouch + (kind === 'sneak' ? CROUCH_HYSTERESIS : 0);
    kind = isRunning(keep * speed, wasRunning) ? 'run' : isCrouched ? 'sneak' : 'walk';
    return { kind, intensity: load * stepIntensity(speed, kind) };
  };
}
