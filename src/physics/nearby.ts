import type { Collider, TriMesh, World } from '@dimforge/rapier3d-compat';
import { Box3, Vector3 } from 'three';
import { type CapsuleSize, createFacet, type Facet, sweepFacet } from './facet.js';

/**
 * The static triangles around a capsule, swept in double precision. Rapier's single-precision sweep
 * can miss a very large triangle, and walks its tree anew for every centimetre along a wall.
 */
export interface Nearby {
  /** Makes the set serve every centre from `from` to `to`. False where there are too many triangles. */
  cover(from: Vector3, to: Vector3): boolean;
  /** Lowers `hit.share` to the first triangle met, if there is one. */
  sweep(centre: Vector3, motion: Vector3, hit: { share: number; normal: Vector3 }): boolean;
  /** To be called when the capsule's size changes. */
  forget(): void;
}

/** How far the capsule may stray before the set is gathered again. */
const MARGIN_METRES = 0.4;
const MAX_FACETS = 400;
/** Triangles that are neighbours in a mesh's list mostly are in space, so runs of them share a box. */
const RUN_CORNERS = 3 * 32;

const runBoxes = new WeakMap<TriMesh, Box3[]>();
const corner = new Vector3();
const middle = new Vector3();
const half = new Vector3();
const reach = new Box3();
/** The corners of `reach` as six numbers, for looking up by axis. */
const limits = new Float64Array(6);

function runsOf(mesh: TriMesh): Box3[] {
  let boxes = runBoxes.get(mesh);
  if (boxes) return boxes;
  boxes = [];
  for (let i = 0; i < mesh.indices.length; i++) {
    if (i % RUN_CORNERS === 0) boxes.push(new Box3());
    boxes[boxes.length - 1].expandByPoint(corner.fromArray(mesh.vertices, 3 * mesh.indices[i]));
  }
  runBoxes.set(mesh, boxes);
  return boxes;
}

/** Whether the triangle at `first` lies wholly to one side of `reach` along `axis`. */
function isBeside({ vertices, indices }: TriMesh, first: number, axis: 0 | 1 | 2): boolean {
  const a = vertices[3 * indices[first] + axis];
  const b = vertices[3 * indices[first + 1] + axis];
  const c = vertices[3 * indices[first + 2] + axis];
  return Math.max(a, b, c) < limits[axis] || Math.min(a, b, c) > limits[axis + 3];
}

export function createNearby(world: World, size: CapsuleSize): Nearby {
  const centres = new Box3();
  const facets: Facet[] = [];
  let count = 0;

  /** Static colliders are triangle meshes in world space, with no body. */
  function gather(collider: Collider): boolean {
    if (collider.parent()) return true;
    const mesh = collider.shape as TriMesh;
    const { vertices, indices } = mesh;
    const runs = runsOf(mesh);
    for (let run = 0; run < runs.length; run++) {
      if (!runs[run].intersectsBox(reach)) continue;
      const end = Math.min(indices.length, (run + 1) * RUN_CORNERS);
      for (let i = run * RUN_CORNERS; i < end; i += 3) {
        if (isBeside(mesh, i, 0) || isBeside(mesh, i, 2) || isBeside(mesh, i, 1)) continue;
        if (count >= MAX_FACETS) return false;
        facets[count] ??= createFacet();
        const facet = facets[count++];
        facet.triangle.a.fromArray(vertices, 3 * indices[i]);
        facet.triangle.b.fromArray(vertices, 3 * indices[i + 1]);
        facet.triangle.c.fromArray(vertices, 3 * indices[i + 2]);
        facet.offset = -Infinity;
      }
    }
    return true;
  }

  return {
    cover(from, to) {
      if (!centres.containsPoint(from) || !centres.containsPoint(to)) {
        centres.set(from, from).expandByPoint(to).expandByScalar(MARGIN_METRES);
        reach.copy(centres).expandByVector(half.set(size.radius, size.radius + size.halfHeight, size.radius));
        reach.min.toArray(limits);
        reach.max.toArray(limits, 3);
        count = 0;
        world.collidersWithAabbIntersectingAabb(
          reach.getCenter(middle),
          reach.getSize(half).divideScalar(2),
          gather,
        );
      }
      return count < MAX_FACETS;
    },
    sweep(centre, motion, hit) {
      let met = false;
      for (let i = 0; i < count; i++) {
        if (!sweepFacet(facets[i], size, centre, motion, hit)) continue;
        hit.normal.copy(facets[i].normal);
        met = true;
      }
      return met;
    },
    forget() {
      centres.makeEmpty();
    },
  };
}
