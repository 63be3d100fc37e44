import { Matrix4, type Mesh } from 'three';
import type { MatrixOf } from '../geometry/world-matrix.js';
import type { GroundPart } from '../ground.js';
import type { Placed } from './grid.js';
import type { KeptGeometry } from './kept-geometry.js';
import type { MeshGeometry } from './mesh-geometry.js';
import type { TrackedNode } from './scene-tracker.js';

/** One material of one mesh, for as long as nothing that names it changes. */
export interface ScenePart extends GroundPart {
  /** Whether it is a solid that no tag says will move, by which the setting of a floor is judged. */
  isFixture?: boolean;
  /** Undefined for an area, and for what an app's own physics answers. */
  tracked?: TrackedMesh;
}

/** What is known of one mesh of the scene. */
export interface TrackedMesh extends Placed, TrackedNode<TrackedMesh> {
  /** Sums of its pose as the scan last saw it, and of the matrix by which its box was worked out. */
  poseHash: number;
  matrixHash: number;
  /** When that matrix was last compared. */
  moment: number;
  version: number;
  /** On the ground's clock. */
  readAt: number;
  /** Whether it has queued work that would be lost if it were begun again. */
  isBeingRead: boolean;
  geometry: MeshGeometry | null;
  /** Only a mesh that a ray has come near has one. */
  detail: MeshDetail | undefined;
}

export const trackMesh = (mesh: Mesh): TrackedMesh => ({
  mesh,
  round: 0,
  next: undefined,
  box: [Number.NaN, 0, 0, 0, 0, 0],
  cells: undefined,
  met: 0,
  poseHash: Number.NaN,
  matrixHash: Number.NaN,
  moment: -1,
  version: Number.NaN,
  readAt: -Infinity,
  isBeingRead: false,
  geometry: null,
  detail: undefined,
});

/** What rays need of a mesh. */
export class MeshDetail {
  /** From the mesh to the world, in metres, and back. */
  readonly matrixWorld = new Matrix4();
  readonly inverse = new Matrix4();
  /** The geometry that the parts were made of, and what their stand-in has in place of the mesh's own. */
  kept: KeptGeometry | undefined = undefined;
  own: Partial<Mesh> = {};
  /** By material. What is no ground has none. */
  parts: (ScenePart | undefined)[] = [];
  /** All that the parts were made from, and the epoch in which that was last compared. */
  signature: unknown[] = [];
  checked = -1;
  needsParts = true;
  hasAreas = false;
  /** The instance that a ray last met, and those that someone stands on, which may have left their place in the index. */
  instance: number | undefined = undefined;
  ridden: Set<number> | undefined = undefined;

  setMatrix(matrix: Matrix4): void {
    this.inverse.copy(this.matrixWorld.copy(matrix)).invert();
  }
}

export function detailOf(tracked: TrackedMesh, matrixOf: MatrixOf): MeshDetail {
  if (!tracked.detail) {
    tracked.detail = new MeshDetail();
    tracked.detail.setMatrix(matrixOf(tracked.mesh, tracked.detail.matrixWorld));
  }
  return tracked.detail;
}

/** The part that draws the triangle at `corner`, if any does. */
export function partAt(
  { geometry, material }: Mesh,
  { parts }: MeshDetail,
  corner: number,
): ScenePart | undefined {
  const { drawRange, groups } = geometry;
  if (corner < drawRange.start || corner >= drawRange.start + drawRange.count) return undefined;
  if (!Array.isArray(material) || groups.length === 0) return parts[0];
  for (const { start, count, materialIndex = 0 } of groups)
    if (corner >= start && corner < start + count) return parts[materialIndex];
  return undefined;
}
