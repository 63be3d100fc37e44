import { Vector3 } from 'three';
import { type Branch, split } from '../../ground/geometry/box-tree.js';
import { readTriangle, type Triangles } from '../../ground/geometry/triangles.js';
import { type CapsuleSize, createFacet, type Facet, sweepFacet } from './facet.js';

/**
 * Sweeps one capsule through a tree of static triangles, in double precision: Rapier's single-precision sweep
 * can miss a very large triangle, and starts anew on every call. Each branch remembers how far the capsule
 * may travel before it could touch it, so a sweep looks only at what has come within reach.
 */
export interface Nearby {
  /** Lowers `hit.share` to the first triangle of `tree` that is met, if there is one. */
  sweep(tree: Branch, centre: Vector3, motion: Vector3, hit: Hit): boolean;
  /** To be called when the capsule's size changes. */
  forget(): void;
}

interface Hit {
  t: number;
  normal: Vector3;
}

/** What this capsule knows of a branch. */
interface Watch {
  branch: Branch;
  /** Nothing in it can be touched before the odometer reads this. */
  until: number;
  left: Watch | undefined;
  right: Watch | undefined;
  facet: Facet | undefined;
  isFacetRead: boolean;
}

/** The insides of a branch further off than this are forgotten, which bounds the memory. */
const FORGET_METRES = 0.5;
/** A wall, a second wall and a ceiling. */
const RECENT_FACETS = 3;

export function createNearby(size: CapsuleSize): Nearby {
  const spare: Watch[] = [];
  /** Tried first: a sweep that is stopped at once need look at little else. */
  const recent: Facet[] = [];
  const centre = new Vector3();
  const motion = new Vector3();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { odometer: 0, length: 0, t: 1 };
  let root: Watch | undefined;
  let met: Facet | undefined;

  function watch(branch: Branch): Watch {
    const one = spare.pop();
    if (!one)
      return {
        branch,
        until: -Infinity,
        left: undefined,
        right: undefined,
        facet: undefined,
        isFacetRead: false,
      };
    one.branch = branch;
    one.until = -Infinity;
    one.isFacetRead = false;
    return one;
  }

  function fold(one: Watch): void {
    if (!one.left || !one.right) return;
    fold(one.left);
    fold(one.right);
    spare.push(one.left, one.right);
    one.left = one.right = undefined;
  }

  function visitTriangle(one: Watch): void {
    one.facet ??= createFacet();
    const { facet, branch } = one;
    if (!one.isFacetRead) {
      readTriangle(branch.items.piece as Triangles, branch.order[branch.start], facet.triangle);
      facet.offset = -Infinity;
      one.isFacetRead = true;
    }
    const before = now.t;
    if (sweepFacet(facet, size, centre, motion, now) && (now.t < before || !met)) met = facet;
    one.until = Math.max(one.until, now.odometer + facet.offset + facet.normal.dot(centre));
  }

  function visit(one: Watch): void {
    if (one.until > now.odometer + now.length * now.t) return;
    const { branch } = one;
    // The shortest way from the box to the capsule's spine.
    const { x, y, z } = centre;
    const dx = x < branch.minX ? x - branch.minX : x > branch.maxX ? x - branch.maxX : 0;
    const dz = z < branch.minZ ? z - branch.minZ : z > branch.maxZ ? z - branch.maxZ : 0;
    const above = y - size.halfHeight - branch.maxY;
    const below = y + size.halfHeight - branch.minY;
    const dy = above > 0 ? above : Math.min(below, 0);
    const metres = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const gap = metres - size.radius;
    if (gap > 0 && gap * metres > -now.t * (dx * motion.x + dy * motion.y + dz * motion.z)) {
      if (now.odometer + gap > one.until) one.until = now.odometer + gap;
      if (gap > FORGET_METRES) fold(one);
      return;
    }
    if (!one.left || !one.right) {
      if (!split(branch)) {
        visitTriangle(one);
        return;
      }
      one.left = watch(branch.left as Branch);
      one.right = watch(branch.right as Branch);
    }
    const { left, right } = one;
    const isLeftNearer = left.until < right.until;
    visit(isLeftNearer ? left : right);
    visit(isLeftNearer ? right : left);
    one.until = Math.max(one.until, Math.min(left.until, right.until));
  }

  function remember(facet: Facet): void {
    const at = recent.indexOf(facet);
    const kept = at >= 0 ? facet : recent.length < RECENT_FACETS ? createFacet() : recent[RECENT_FACETS - 1];
    if (at < 0) {
      kept.triangle.copy(facet.triangle);
      kept.normal.copy(facet.normal);
      kept.offset = facet.offset;
    }
    for (let to = at >= 0 ? at : Math.min(recent.length, RECENT_FACETS - 1); to > 0; to--)
      recent[to] = recent[to - 1];
    recent[0] = kept;
  }

  function forget(): void {
    if (root) {
      fold(root);
      root.until = -Infinity;
      if (root.facet) root.facet.offset = -Infinity;
    }
    for (const facet of recent) facet.offset = -Infinity;
  }

  return {
    forget,
    sweep(tree, from, by, hit) {
      if (root?.branch !== tree) {
        root = watch(tree);
        recent.length = 0;
      }
      now.odometer += centre.distanceTo(from);
      now.length = by.length();
      now.t = hit.t;
      centre.copy(from);
      if (root.until > now.odometer + now.length) return false;
      motion.copy(by);
      met = undefined;
      for (let at = 0; at < recent.length; at++)
        if (sweepFacet(recent[at], size, centre, motion, now)) met = recent[at];
      visit(root);
      if (!met) return false;
      hit.t = now.t;
      hit.normal.copy(met.normal);
      remember(met);
      return true;
    },
  };
}
