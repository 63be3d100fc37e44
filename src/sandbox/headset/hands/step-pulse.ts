import type { Footstep } from '../../../library/entries/index.js';
import { lerp } from '../../../library/entries/internal.js';
import type { XrSource } from '../../input/xr/xr-source.js';

/** A pulse's strength (0 to 1) and length, or factors for them. */
type Pulse = readonly [strength: number, length: number];

const STONE: Pulse = [0.5, 0.018];
/** In seconds. Hard ground is a short, sharp tap, and ground that gives is a long, faint one. */
const SURFACE_PULSES = new Map<string, Pulse>([
  ['stone', STONE],
  ['tile', [0.52, 0.014]],
  ['wood', [0.44, 0.03]],
  ['metal', [0.6, 0.05]],
  ['grate', [0.54, 0.07]],
  ['glass', [0.48, 0.012]],
  ['carpet', [0.14, 0.03]],
  ['grass', [0.18, 0.045]],
  ['leaves', [0.2, 0.07]],
  ['dirt', [0.3, 0.035]],
  ['gravel', [0.36, 0.085]],
  ['sand', [0.17, 0.09]],
  ['mud', [0.25, 0.12]],
  ['snow', [0.22, 0.1]],
  ['ice', [0.4, 0.012]],
  ['water', [0.16, 0.14]],
]);
const WALK: Pulse = [1, 1];
const GAIT_PULSES: Record<string, Pulse> = {
  sneak: [0.5, 1.2],
  run: [1.3, 0.85],
  jump: [0.9, 1],
  land: [1.65, 1.8],
  scuff: [0.45, 2],
};
/** The fraction of its strength that the lightest step keeps, since a motor has a threshold. */
const MIN_STRENGTH_RATIO = 0.5;

/**
 * Vibrates the controller on the foot's side, or a lone controller for both feet. `lineage` is the surface and then
 * those it falls back on. `amount` is the user's setting, 0 to 1.
 */
export function pulseStep(
  sources: readonly XrSource[],
  step: Footstep,
  lineage: readonly string[],
  amount: number,
): void {
  const [strength, seconds] =
    SURFACE_PULSES.get(lineage.find((name) => SURFACE_PULSES.has(name)) ?? '') ?? STONE;
  const [harder, longer] = GAIT_PULSES[step.kind] ?? WALK;
  const weight = lerp(MIN_STRENGTH_RATIO, 1, step.intensity);
  const controllers = sources.filter(({ kind, tracked }) => kind === 'controller' && tracked);
  for (const source of controllers) {
    if (step.foot === 'both' || source.handedness === step.foot || controllers.length === 1) {
      source.pulse(strength * harder * weight * amount, seconds * longer);
    }
  }
}
