import { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import { FOOT_METRES } from '../ground/areas.js';
import { castVertical } from '../ground/geometry/cast-vertical.js';
import { engineOf } from '../steps/engine.js';
import { toesOf } from '../steps/footing/publish-step.js';
import type { Footstep, Footsteps } from '../steps/options.js';
import { visibilityOf } from '../surfaces/roles/visibility.js';
import { STEP_LOOKS } from './mark-looks.js';
import type { MarkPlacement, MarkStyle, Marks } from './marks.js';

const BOOT = { width: 0.17, length: 0.35 };
const RIPPLE: MarkStyle = { look: STEP_LOOKS.water, width: 1.2, length: 1.2, seconds: 1.5 };
const STYLES = new Map<string, MarkStyle>([
  ['snow', { ...BOOT, look: STEP_LOOKS.snow, seconds: 40 }],
  ['sand', { ...BOOT, look: STEP_LOOKS.sand, seconds: 20 }],
  ['mud', { ...BOOT, look: STEP_LOOKS.mud, seconds: 30 }],
  ['water', RIPPLE],
]);
const HALF_STANCE_METRES = 0.1;

const MAX_DEPTH_METRES = 1.6;
/** The cosine of a slope so steep that a direction cannot be tipped onto it from above. */
const MIN_UPRIGHTNESS = 0.1;
const UP = { x: 0, y: 1, z: 0 };
const AHEAD = { x: 0, y: 0, z: -1 };

/** Returns the function that leaves a step's mark, if its surface or a parent of that takes one. */
export function createStepMarker(marks: Pick<Marks, 'add'>, footsteps: Footsteps): (step: Footstep) => void {
  const { ground, resolver, setup } = engineOf(footsteps);
  const { unitsPerMeter } = setup;
  const up = new Vector3();
  const foot = new Vector3();
  const ahead = new Vector3();
  const right = new Vector3();

  /** From the foot up to the top of the area that gave a step its surface. An invisible area takes no print. */
  function depthInArea({ surface }: Footstep, style: MarkStyle): number {
    const point = foot.clone().divideScalar(unitsPerMeter);
    const depth = ground.areas.find(point, (part) => {
      if (resolver.resolvePart(part).surface !== surface) return undefined;
      const isDrawn = visibilityOf(part.object, part.material) === 'visible';
      return style !== RIPPLE && !isDrawn ? 0 : castVertical(part.shape, point, FOOT_METRES)?.gapAbove;
    });
    return depth !== undefined && depth < MAX_DEPTH_METRES ? depth * unitsPerMeter : 0;
  }

  /** Water lies level, whatever the slope of its bed. */
  function findPlacement(step: Footstep, style: MarkStyle): MarkPlacement {
    const { normal = up, object } = step;
    const lift = step.depth ?? (step.source === 'area' ? depthInArea(step, style) : 0);
    if (lift > 0) return { point: foot.addScaledVector(up, lift), normal: up, unitsPerMeter };
    return { point: foot, normal, object, unitsPerMeter };
  }

  /** Tips a direction onto a slope, so that from above it still points the same way. */
  const tip = (direction: Vector3, normal: Vec3): Vector3 =>
    direction.addScaledVector(up, -direction.dot(normal) / up.dot(normal));

  return (step) => {
    const style = STYLES.get(resolver.lineage(step.surface).find((name) => STYLES.has(name)) ?? '');
    if (!style) return;
    const isBothFeet = step.foot === 'both' && style !== RIPPLE;
    // A jump leaves from prints that are already there.
    if (isBothFeet && step.kind === 'jump') return;
    const toes = toesOf(step) ?? AHEAD;
    up.copy(step.follower?.up ?? UP).normalize();
    const { normal = up } = step;
    if (up.dot(normal) < MIN_UPRIGHTNESS) up.copy(normal);
    tip(right.crossVectors(toes, up).setLength(HALF_STANCE_METRES * unitsPerMeter), normal);
    for (const side of isBothFeet ? [-1, 1] : [0]) {
      foot.copy(step.position).addScaledVector(right, side);
      const placement = findPlacement(step, style);
      marks.add(style, placement, tip(ahead.copy(toes), placement.normal), side < 0 || step.foot === 'left');
    }
  };
}
