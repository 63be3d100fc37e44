import type { Vec3 } from '../../core/math.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { StepResolver } from './step-resolver.js';

/** Ground is only bumpy unless a foot lands this far above or below its own last foothold. It is also the lowest stair. */
const BUMP_METRES = 0.07;
/** A foot this near the other's height has joined it, at the end of a climb. */
const BESIDE_METRES = 0.02;
/** The sine of the gentlest slope, 7 degrees. */
const MIN_SLOPE_SINE = 0.12;
/** The cosine of the tilt, 2.5 degrees, up to which ground is the tread of a stair. */
const TREAD_NORMAL_Y = 0.999;
/** No stair or slope has a steeper grade than this, so something lifted the feet. */
const MAX_GRADE = 2;

/**
 * Sets `slope` on a step that climbs or descends. `footholds` is the last two, latest first, and the result is the next
 * step's. Across a hillside each foot is above or below the other, but level with its own last.
 */
export function markSlope(
  step: Footstep,
  toes: Vec3 | undefined,
  footholds: Vec3[],
  resolver: StepResolver,
): Vec3[] {
  const { kind, position, normal } = step as Required<Footstep>;
  // A copy, since listeners may change the step.
  const here = { ...position };
  const [last, sameFoot = last] = footholds;
  if (kind === 'jump') return [];
  if (!last || kind === 'land' || kind === 'scuff') return [here];
  const metresFrom = ({ x, z }: Vec3): number => Math.hypot(here.x - x, here.z - z);
  const climb = Math.abs(here.y - sameFoot.y);
  const rise = (here.y - last.y) * Math.sign(here.y - sameFoot.y);
  const tilt = toes
    ? Math.abs(normal.x * toes.x + normal.z * toes.z)
    : footholds[1] && climb / metresFrom(sameFoot);
  const isGraded =
    normal.y > TREAD_NORMAL_Y ? rise > BUMP_METRES : rise > BESIDE_METRES && tilt > MIN_SLOPE_SINE;
  if (isGraded && climb > BUMP_METRES) {
    if (rise > MAX_GRADE * metresFrom(last) || !resolver.isStatic(last) || !resolver.isStatic(here))
      return [here];
    step.slope = here.y > last.y ? 'up' : 'down';
  }
  return [here, last];
}
