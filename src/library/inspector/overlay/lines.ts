import type { Vector3 } from 'three';
import type { Work } from '../../core/slices.js';
import type { SurfacePatch } from '../survey/patch.js';
import { type Decal, type LayerHost, onMesh } from './layer.js';
import { type Edge, findBoundary, ribbonsAlong } from './outline.js';

/** The edges round some floor, on the mesh that carries them if that moves. */
export interface Boundary {
  edges: Edge[];
  on?: Decal['on'];
}

const RIM_COLOUR = '#101614';

/** Meshes that stay put have one boundary between them. */
export function* boundariesOf(patches: readonly SurfacePatch[], moved: LayerHost['moved']): Work<Boundary[]> {
  const groups = new Map<unknown, SurfacePatch[]>();
  for (const patch of patches) {
    const key = moved.has(patch.part.object) && patch.pose;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(patch);
  }
  const boundaries: Boundary[] = [];
  for (const [isMoving, group] of groups) {
    const edges = yield* findBoundary(group.map(({ positions }) => positions));
    boundaries.push({ edges, on: isMoving ? onMesh(group[0]) : undefined });
  }
  return boundaries;
}

/** Lines along boundaries. A dark rim keeps them visible on any floor. */
export function linesAlong(
  boundaries: readonly Boundary[],
  widthMetres: number,
  color: string,
  up: Vector3,
): Decal[] {
  const strips = (width: number, style: string): Decal[] =>
    boundaries.map(({ edges, on }) => ({ positions: ribbonsAlong(edges, width, up), color: style, on }));
  return [...strips(2 * widthMetres, RIM_COLOUR), ...strips(widthMetres, color)];
}
