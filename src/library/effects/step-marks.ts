import { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Footstep } from '../surfaces/footstep.js';
import type { MarkSpot, MarkStyle, Marks } from './marks.js';

const BOOT = { kind: 'print', width: 0.17, length: 0.35 } as const;
const STYLES = new Map<string, MarkStyle>([
  ['snow', { ...BOOT, seconds: 40, depth: [0.4, 0.33, 0.21] }],
  ['sand', { ...BOOT, seconds: 20, depth: [0.28, 0.32, 0.35] }],
  ['mud', { ...BOOT, seconds: 30, depth: [0.55, 0.56, 0.56] }],
  ['water', { kind: 'ripple', width: 1.2, length: 1.2, seconds: 1.5, depth: [0.55, 0.42, 0.36] }],
]);
const HALF_STANCE_METRES = 0.1;

/** Where the mark of a foot at `foot` lies, if anywhere. */
export type FindSpot = (foot: Vector3, step: Footstep, style: MarkStyle) => MarkSpot | undefined;

/** Returns the function that leaves a step's mark, if its surface or a parent of that takes one. */
export function createMarker(
  marks: Pick<Marks, 'add'>,
  lineage: (surface: string) => readonly string[],
  findSpot: FindSpot,
): (step: Footstep, toes: Vec3) => void {
  const [foot, ahead] = [new Vector3(), new Vector3()];
  return (step, toes) => {
    const style = STYLES.get(lineage(step.surface).find((name) => STYLES.has(name)) ?? '');
    if (!style) return;
    const pair = step.foot === 'both' && style.kind === 'print';
    // A jump leaves from prints that are already there.
    if (pair && step.kind === 'jump') return;
    for (const side of pair ? [-1, 1] : [0]) {
      foot
        .set(-toes.z, 0, toes.x)
        .multiplyScalar(side * HALF_STANCE_METRES)
        .add(step.position);
      const spot = findSpot(foot, step, style);
      if (!spot || spot.normal.y <= 0) continue;
      // Tipped onto the slope, so that from above it still lies along the walk.
      ahead.y = -ahead.copy(toes).dot(spot.normal) / spot.normal.y;
      marks.add(style, spot, ahead, side < 0 || step.foot === 'left');
    }
  };
}
