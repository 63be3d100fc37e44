import { type Material, type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../../library/core/math.js';
import type { MarkSpot, MarkStyle, Marks } from '../../../library/marks/marks.js';
import type { Footstep } from '../../../library/surfaces/footstep.js';
import type { SurfaceTable } from '../../../library/surfaces/table.js';
import { readTags } from '../../../library/surfaces/tags.js';

const BOOT = { kind: 'print', width: 0.17, length: 0.35 } as const;
const STYLES = new Map<string, MarkStyle>([
  ['snow', { ...BOOT, seconds: 40, depth: [0.4, 0.33, 0.21] }],
  ['sand', { ...BOOT, seconds: 20, depth: [0.28, 0.32, 0.35] }],
  ['mud', { ...BOOT, seconds: 30, depth: [0.55, 0.56, 0.56] }],
  ['water', { kind: 'ripple', width: 1.2, length: 1.2, seconds: 1.5, depth: [0.55, 0.42, 0.36] }],
]);
/** How far above and below a foot its ground is looked for. */
const REACH_METRES = 0.3;
const DEEPEST_WATER_METRES = 1.6;
const HALF_STANCE_METRES = 0.1;

type Hit = Required<MarkSpot> & { surface: string; material: Material };
interface Ray {
  cast(origin: Vec3, target: Vec3): Hit | null;
}

export interface MarkedWorld {
  createProbe(options?: { bodies: boolean; areas: boolean }): Ray;
}

/** Returns the function that leaves a step's mark, if its surface or a parent of that takes one. */
export function createStepMarks(
  marks: Pick<Marks, 'add'>,
  world: MarkedWorld,
  table: SurfaceTable,
): (step: Footstep, toes: Vector3) => void {
  const solids = world.createProbe();
  const areas = world.createProbe({ bodies: false, areas: true });
  const [foot, from, to, ahead] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

  /** The top of the area that gave the step its surface, through any rooms on the way. */
  function areaTop(surface: string): Hit | null {
    from.copy(foot).y += DEEPEST_WATER_METRES;
    while (from.y > to.y) {
      const hit = areas.cast(from, to);
      if (!hit || hit.surface === surface) return hit;
      from.y = hit.point.y - 0.001;
    }
    return null;
  }

  function lay(style: MarkStyle, step: Footstep, toes: Vector3, left: boolean): void {
    to.copy(foot).y -= REACH_METRES;
    let hit = step.source === 'area' ? areaTop(step.surface) : null;
    // An unseen area only names the ground in it, and a print at its top would float.
    if (!hit || (style.kind === 'print' && !hit.material.visible)) {
      from.copy(foot).y += REACH_METRES + (step.depth ?? 0);
      hit = solids.cast(from, to);
    }
    if (!hit || hit.normal.y <= 0) return;
    const { point, normal, object } = hit;
    // Tipped onto the slope, so that from above it still lies along the walk.
    ahead.copy(toes).y = -toes.dot(normal) / normal.y;
    marks.add(style, { point, normal, object: moves(object) ? object : undefined }, ahead, left);
  }

  return (step, toes) => {
    const style = STYLES.get(table.lineage(step.surface).find((name) => STYLES.has(name)) ?? '');
    if (!style) return;
    const pair = step.foot === 'both' && style.kind === 'print';
    // A jump leaves from prints that are already there.
    if (pair && step.kind === 'jump') return;
    for (const side of pair ? [-1, 1] : [0]) {
      foot
        .set(-toes.z, 0, toes.x)
        .multiplyScalar(side * HALF_STANCE_METRES)
        .add(step.position);
      lay(style, step, toes, side < 0 || step.foot === 'left');
    }
  };
}

function moves(object: Object3D): boolean {
  return ['moving', 'dynamic'].includes(readTags(object).body);
}
