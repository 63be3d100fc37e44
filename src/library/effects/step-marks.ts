import { Vector3 } from 'three';
import { FOOT_METRES } from '../ground/areas.js';
import { heightAt } from '../ground/find-ground.js';
import { castVertical } from '../ground/geometry/cast-vertical.js';
import { engineOf } from '../steps/engine.js';
import { toesOf } from '../steps/footing/step-emitter.js';
import type { Footsteps } from '../steps/options.js';
import type { Footstep } from '../surfaces/footstep.js';
import { visibilityOf } from '../surfaces/roles/visibility.js';
import type { MarkPlacement, MarkStyle, Marks } from './marks.js';

const BOOT = { kind: 'print', width: 0.17, length: 0.35 } as const;
const STYLES = new Map<string, MarkStyle>([
  ['snow', { ...BOOT, seconds: 40, intensity: [0.4, 0.33, 0.21] }],
  ['sand', { ...BOOT, seconds: 20, intensity: [0.28, 0.32, 0.35] }],
  ['mud', { ...BOOT, seconds: 30, intensity: [0.55, 0.56, 0.56] }],
  ['water', { kind: 'ripple', width: 1.2, length: 1.2, seconds: 1.5, intensity: [0.55, 0.42, 0.36] }],
]);
const HALF_STANCE_METRES = 0.1;

const MAX_DEPTH_METRES = 1.6;
const UP = { x: 0, y: 1, z: 0 };
const AHEAD = { x: 0, y: 0, z: -1 };

/** Returns the function that leaves a step's mark, if its surface or a parent of that takes one. */
export function createStepMarker(marks: Pick<Marks, 'add'>, footsteps: Footsteps): (step: Footstep) => void {
  const { ground, resolver } = engineOf(footsteps);
  const foot = new Vector3();
  const ahead = new Vector3();

  /** Metres from the foot up to the top of the area that gave a step its surface. An invisible area takes no print. */
  function depthInArea({ surface }: Footstep, { kind }: MarkStyle): number {
    const depth = ground.areas.find(foot, (part) => {
      if (resolver.resolvePart(part).surface !== surface) return undefined;
      const isDrawn = visibilityOf(part.object, part.material) === 'visible';
      return kind === 'print' && !isDrawn ? 0 : castVertical(part.shape, foot, FOOT_METRES)?.gapAbove;
    });
    return depth !== undefined && depth < MAX_DEPTH_METRES ? depth : 0;
  }

  function findPlacement(step: Footstep, style: MarkStyle): MarkPlacement {
    const { normal = UP, position, object } = step;
    const lift = step.depth ?? (step.source === 'area' ? depthInArea(step, style) : 0);
    if (lift > 0) return { point: foot.setY(position.y + lift), normal: UP };
    return { point: foot.setY(heightAt({ point: position, normal }, foot.x, foot.z)), normal, object };
  }

  return (step) => {
    const toes = toesOf(step) ?? AHEAD;
    const style = STYLES.get(resolver.lineage(step.surface).find((name) => STYLES.has(name)) ?? '');
    if (!style) return;
    const isBothFeet = step.foot === 'both' && style.kind === 'print';
    // A jump leaves from prints that are already there.
    if (isBothFeet && step.kind === 'jump') return;
    for (const side of isBothFeet ? [-1, 1] : [0]) {
      foot
        .set(-toes.z, 0, toes.x)
        .multiplyScalar(side * HALF_STANCE_METRES)
        .add(step.position);
      const placement = findPlacement(step, style);
      if (placement.normal.y <= 0) continue;
      // Tipped onto the slope, so that from above it still lies along the walk.
      ahead.y = -ahead.copy(toes).dot(placement.normal) / placement.normal.y;
      marks.add(style, placement, ahead, side < 0 || step.foot === 'left');
    }
  };
}
