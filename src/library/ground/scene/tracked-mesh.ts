import { Matrix4, type Mesh } from 'three';
import type { GroundPart } from '../ground.js';
import type { Placed } from './grid.js';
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
export class TrackedMesh implements Placed {
  readonly node: TrackedNode<TrackedMesh>;
  readonly mesh: Mesh;
  readonly box = new Float64Array(6);
  cells: number[] | undefined = undefined;
  met = 0;
  /** The node's `poseVersion` when the box was worked out, and when the inverse was. */
  placed = -1;
  inverted = -1;
  version = Number.NaN;
  /** On the ground's clock. */
  readAt = -Infinity;
  geometry: MeshGeometry | null = null;
  /** By material. What is no ground has none. */
  parts: (ScenePart | undefined)[] = [];
  /** All that the parts were made from, and the epoch in which that was last compared. */
  signature: unknown[] = [];
  checked = -1;
  hasAreas = false;
  /** The instance that a ray last met, and those that someone stands on, which may have left their place in the index. */
  instance: number | undefined = undefined;
  ridden: Set<number> | undefined = undefined;
  private ownInverse: Matrix4 | undefined = undefined;

  constructor(node: TrackedNode<TrackedMesh>) {
    this.node = node;
    this.mesh = node.object as Mesh;
  }

  /** From the world to the mesh. */
  get inverse(): Matrix4 {
    this.ownInverse ??= new Matrix4();
    if (this.inverted !== this.node.poseVersion) this.ownInverse.copy(this.mesh.matrixWorld).invert();
    this.inverted = this.node.poseVersion;
    return this.ownInverse;
  }

  /** The part that draws the triangle at `corner`, if any does. */
  partAt(corner: number): ScenePart | undefined {
    const { geometry, material } = this.mesh;
    const { drawRange, groups } = geometry;
    if (corner < drawRange.start || corner >= drawRange.start + drawRange.count) return undefined;
    if (!Array.isArray(material) || groups.length === 0) return this.parts[0];
    for (const { start, count, materialIndex = 0 } of groups)
      if (corner >= start && corner < start + count) return this.parts[materialIndex];
    return undefined;
  }
}
