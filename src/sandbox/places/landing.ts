import { FrontSide, Vector3 } from 'three';
import type { Vec3, World } from '../../library/entries/index.js';
import {
  internalsOf,
  isEnclosed,
  STANDING_METRES,
  STEP_METRES,
  WALKABLE_NORMAL_Y,
} from '../../library/entries/internal.js';

/** The search goes outward in rings of these radii, in metres, with `RING_SPOTS` columns on each. */
const RINGS = [0, 0.3, 0.6, 1, 1.5, 2.2, 3, 4.5, 6.5, 9, 13, 18, 25, 35, 50];
const RING_SPOTS = 12;
const REACH_METRES = 2000;
/** How many surfaces of one column are tried. */
const MOST_LAYERS = 12;
/** Keeps a ray off the surface it starts on. */
const GAP_METRES = 0.02;
/** A little over the walker's. Ground must reach this far, which rules out rails and the tops of walls. */
const RADIUS_METRES = 0.27;
const WAIST_METRES = 0.9;
/** What a metre up or down counts for, against one sideways: a landing is expected below. */
const COST = { down: 0.02, up: 2 };
const WAYS = [0, 1, 2, 3].map((i) => new Vector3().setFromCylindricalCoords(1, 0.4 + (i * Math.PI) / 2, 0));
const UP = new Vector3(0, 1, 0);

/**
 * Where someone at `feet` would come down: the first floor below their waist with room to stand, or else the
 * nearest beside or above. Undefined if there is none within 50 m.
 */
export function findLanding(world: World, feet: Vec3): Vector3 | undefined {
  const { physics } = internalsOf(world);
  const [probe, fronts] = [world.createProbe(), world.createProbe({ backFaces: false })];
  const [from, to] = [new Vector3(), new Vector3()];

  function cast(origin: Vec3, way: Vec3, metres: number, ray = probe): ReturnType<typeof probe.cast> {
    return ray.cast(origin, to.copy(origin).addScaledVector(way, metres));
  }

  const over = (spot: Vec3, metres: number): Vector3 => from.copy(spot).addScaledVector(UP, metres);

  /** Whether the first hit in that direction is a culled back face. */
  function facesAway(origin: Vec3, way: Vec3): boolean {
    const hit = cast(origin, way, REACH_METRES);
    return hit?.material.side === FrontSide && !cast(origin, way, hit.distance + GAP_METRES, fronts);
  }

  function hasRoom(spot: Vector3): boolean {
    const roof = cast(over(spot, GAP_METRES), UP, REACH_METRES);
    // One lands on water, and sinks to wading depth from there: its bed may lie far deeper.
    const isUnderWater = roof?.collider && physics.parts.get(roof.collider.handle)?.role === 'water';
    if (isUnderWater || (roof && roof.distance < STANDING_METRES - GAP_METRES)) return false;
    for (const way of WAYS) {
      if (cast(over(spot, WAIST_METRES), way, RADIUS_METRES)) return false;
      over(spot, STEP_METRES).addScaledVector(way, RADIUS_METRES);
      if (!cast(from, UP, -2 * STEP_METRES)) return false;
    }
    return !isEnclosed(physics, over(spot, WAIST_METRES));
  }

  /** Whether it is inside a closed mesh, such as a building that is one block, or a room that is wound inside out. */
  function isInShell(spot: Vector3): boolean {
    over(spot, WAIST_METRES);
    return facesAway(from, UP) && WAYS.every((way) => facesAway(from, way));
  }

  /** The first place to stand in a column, going up or down from `spot`, which is moved there. */
  function searchColumn(spot: Vector3, sign: number, allowsShell: boolean): boolean {
    for (let layer = 0; layer < MOST_LAYERS; layer++) {
      const hit = cast(spot, UP, sign * REACH_METRES);
      if (!hit) return false;
      spot.copy(hit.point);
      const isLevel = Math.abs(hit.normal.y) >= WALKABLE_NORMAL_Y;
      if (isLevel && hasRoom(spot) && (allowsShell || !isInShell(spot))) return true;
      spot.y += sign * GAP_METRES;
    }
    return false;
  }

  function search(allowsShell: boolean): Vector3 | undefined {
    const spot = new Vector3();
    let best: Vector3 | undefined;
    let least = Infinity;
    for (const radius of RINGS) {
      for (let i = 0; i < (radius ? RING_SPOTS : 1) && radius < least; i++) {
        for (const sign of [-1, 1]) {
          spot.setFromCylindricalCoords(radius, (i * 2 * Math.PI) / RING_SPOTS, WAIST_METRES).add(feet);
          if (!searchColumn(spot, sign, allowsShell)) continue;
          const rise = spot.y - feet.y;
          const cost = radius + Math.max(rise * COST.up, -rise * COST.down);
          if (cost < least) [best, least] = [spot.clone(), cost];
          if (radius === 0) break;
        }
        // What is straight below needs no comparing.
        if (best && radius === 0 && best.y < feet.y + WAIST_METRES) return best;
      }
    }
    return best;
  }

  return search(false) ?? search(true);
}
