import { type Material, type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../../library/core/math.js';
import type { MarkSpot, Marks } from '../../../library/effects/marks.js';
import { createMarker } from '../../../library/effects/step-marks.js';
import type { Footstep } from '../../../library/surfaces/footstep.js';
import type { SurfaceTable } from '../../../library/surfaces/table.js';
import { readTags } from '../../../library/surfaces/tags.js';

/** How far above and below a foot its ground is looked for. */
const REACH_METRES = 0.3;
const DEEPEST_WATER_METRES = 1.6;

type Hit = Required<MarkSpot> & { surface: string; material: Material };
interface Ray {
  cast(origin: Vec3, target: Vec3): Hit | null;
}

export interface MarkedWorld {
  createProbe(options?: { bodies: boolean; areas: boolean }): Ray;
}

/** Lays steps' marks on a world's colliders and areas. */
export function createStepMarks(
  marks: Pick<Marks, 'add'>,
  world: MarkedWorld,
  table: Pick<SurfaceTable, 'lineage'>,
): (step: Footstep, toes: Vector3) => void {
  const solids = world.createProbe();
  const areas = world.createProbe({ bodies: false, areas: true });
  const [foot, from, to] = [new Vector3(), new Vector3(), new Vector3()];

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

  return createMarker(marks, table.lineage, (at, step, style) => {
    to.copy(foot.copy(at)).y -= REACH_METRES;
    let hit = step.source === 'area' ? areaTop(step.surface) : null;
    // An unseen area only names the ground in it, and a print at its top would float.
    if (!hit || (style.kind === 'print' && !hit.material.visible)) {
      from.copy(foot).y += REACH_METRES + (step.depth ?? 0);
      hit = solids.cast(from, to);
    }
    if (!hit) return undefined;
    const { point, normal, object } = hit;
    return { point, normal, object: moves(object) ? object : undefined };
  });
}

function moves(object: Object3D): boolean {
  return ['moving', 'dynamic'].includes(readTags(object).body);
}
