import type { Object3D } from 'three';
import { clamp } from '../../../library/entries/internal.js';

export const FADE_MODES = ['none', 'self', 'dependencies'] as const;

/** The distances from the eyes, in metres, at which something is drawn. */
export interface LodRange {
  /** Hidden when nearer, and when farther. 0 is no limit. */
  begin: number;
  end: number;
  /** Each reaches to both sides of its limit: the width of a fade, or without one of hysteresis. */
  beginMargin: number;
  endMargin: number;
  fade: (typeof FADE_MODES)[number];
  /** Its coarser stand-in. This range shows only where the parent is hidden for being too near. */
  parent?: LodRange;
}

/** A range's visibility at the latest distance. */
export interface LodState {
  /** Whether the distance was within the range itself, which is all that hysteresis remembers. */
  within: boolean;
  /** From 0 (hidden) to 1. */
  opacity: number;
  /** The opacity allowed to the ranges that have this one as their parent. */
  dependents: number;
}

/** Brings `state` up to date. `allowed` is the parent's `dependents`, or 1 without a parent. */
export function updateLod(range: LodRange, state: LodState, metres: number, allowed: number): void {
  const { begin, end, beginMargin, endMargin, fade } = range;
  const slack = fade !== 'none' || state.within ? 1 : -1;
  const far = end > 0 && metres > end + slack * endMargin;
  const near = !far && begin > 0 && metres < begin - slack * beginMargin;
  state.within = !far && !near;
  state.opacity = state.within ? allowed : 0;
  state.dependents = near ? allowed : 0;
  if (!state.within || fade === 'none') return;

  // One side of a swap is always solid, so that nothing shows through both.
  const fadeIn = begin > 0 ? ramp(metres - begin, beginMargin) : 1;
  if (fade === 'dependencies') state.dependents = allowed * (1 - fadeIn);
  else {
    state.opacity *= fadeIn * (end > 0 ? ramp(end - metres, endMargin) : 1);
    if (fadeIn < 1) state.dependents = allowed;
  }
}

function ramp(metres: number, margin: number): number {
  return margin > 0 ? clamp(0.5 + metres / (2 * margin), 0, 1) : 1;
}

/** Whether a range is ever partly drawn. */
export function canFade(range: LodRange): boolean {
  for (let above = range.parent; above; above = above.parent) {
    if (above.fade === 'dependencies') return true;
  }
  return range.fade === 'self';
}

/** Marks objects for the view to show by distance. A parent's object must come earlier in the scene. */
export const lodRanges = new WeakMap<Object3D, LodRange>();
