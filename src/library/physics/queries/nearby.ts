import type { Collider } from '@dimforge/rapier3d-compat';
import { Box3, type Triangle, Vector3 } from 'three';
import { type Piece, visitTriangles } from '../../geometry/shape.js';
import type { Physics } from '../physics.js';
import { type CapsuleSize, createFacet, type Facet, sweepFacet } from './facet.js';

/**
 * The static triangles around a capsule, swept in double precision. Rapier's single-precision sweep
 * can miss a very large triangle, and walks its tree anew for every centimetre along a wall.
 */
export interface Nearby {
  /** Whether the set as it is serves every centre from `from` to `to`. */
  covers(from: Vector3, to: Vector3): boolean;
  /** Makes it so. False where there are too many triangles. */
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

const runsByCollider = new WeakMap<Collider, Piece<unknown>[]>();
const corner = new Vector3();
const middle = new Vector3();
const half = new Vector3();
const reach = new Box3();

function cutIntoRuns(piece: Piece<unknown>): Piece<unknown>[] {
  return Array.from({ length: Math.ceil(piece.indices.length / RUN_CORNERS) }, (_, run) => {
    const indices = piece.indices.subarray(run * RUN_CORNERS, (run + 1) * RUN_CORNERS);
    const bounds = new Box3();
    for (const vertex of indices) bounds.expandByPoint(corner.fromArray(piece.positions, 3 * vertex));
    return { ...piece, indices, bounds };
  });
}

export function createNearby({ world, parts }: Physics, size: CapsuleSize): Nearby {
  const centres = new Box3();
  const facets: Facet[] = [];
  let count = 0;

  function spans(from: Vector3, to: Vector3): boolean {
    return centres.containsPoint(from) && centres.containsPoint(to);
  }

  function add(triangle: Triangle): void {
    facets[count] ??= createFacet();
    facets[count].triangle.copy(triangle);
    facets[count++].offset = -Infinity;
  }

  function runsOf(collider: Collider): Piece<unknown>[] {
    const part = parts.get(collider.handle);
    const piece = !part?.mover && part?.shape.pieces.find(({ owner }) => owner.collider === collider);
    const runs = piece ? cutIntoRuns(piece) : [];
    runsByCollider.set(collider, runs);
    return runs;
  }

  function gather(collider: Collider): boolean {
    for (const run of runsByCollider.get(collider) ?? runsOf(collider)) {
      if (count < MAX_FACETS) visitTriangles(run, reach, add);
    }
    return count < MAX_FACETS;
  }

  return {
    covers: (from, to) => count < MAX_FACETS && spans(from, to),
    cover(from, to) {
      if (!spans(from, to)) {
        centres.set(from, from).expandByPoint(to).expandByScalar(MARGIN_METRES);
        reach.copy(centres).expandByVector(half.set(size.radius, size.radius + size.halfHeight, size.radius));
        count = 0;
        world.collidersWithAabbIntersectingAabb(
          reach.getCenter(middle),
          reach.getSize(half).divideScalar(2),
          gather,
        );
        // One very long move must not write off all the ground that it spans.
        if (count >= MAX_FACETS) centres.set(to, to).expandByScalar(MARGIN_METRES);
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
