import { type Object3D, Vector3 } from 'three';
import type { MutableSource, XrSource } from './xr-source.js';

/** Where a joint's position starts among a hand's matrices. */
const THUMB_TIP = 4 * 16 + 12;
const INDEX_TIP = 9 * 16 + 12;
/** A hand further than this from a pinch did not make it: the one that did is out of sight. */
const REACH_METRES = 0.3;
/** Fingertips this close are pinching. */
const CLOSED_METRES = 0.03;

const thumb = new Vector3();
const index = new Vector3();

/** How poorly `hand` matches the pinch. Over 1, it did not make it. */
function mismatch(pinch: XrSource, { joints, grip }: XrSource): number {
  if (joints) {
    thumb.fromArray(joints, THUMB_TIP);
    index.fromArray(joints, INDEX_TIP);
  }
  if (!pinch.native.gripSpace) return joints ? thumb.distanceTo(index) / CLOSED_METRES : Infinity;
  return pinch.grip.position.distanceTo(joints ? thumb.lerp(index, 0.5) : grip.position) / REACH_METRES;
}

/**
 * A Vision Pro's hands never select. Each pinch is a source of its own, with its ray along the gaze, its
 * grip at the fingertips and perhaps no handedness. This gives it the hand that made it, and that hand's
 * side. With no such hand tracked, the side is the side of `head` that the pinch is on.
 */
export function matchPinch(pinch: MutableSource, sources: readonly XrSource[], head?: Object3D): void {
  const stated = pinch.native.handedness;
  let best = 1;
  pinch.hand = undefined;
  for (const source of sources) {
    if (source.kind !== 'hand' || !source.tracked) continue;
    const fit = stated === 'none' ? mismatch(pinch, source) : stated === source.handedness ? 0 : Infinity;
    if (fit > best) continue;
    best = fit;
    pinch.hand = source;
  }
  if (pinch.hand) pinch.handedness = pinch.hand.handedness;
  else if (stated === 'none' && head && pinch.native.gripSpace) {
    const right = index.set(1, 0, 0).applyQuaternion(head.quaternion);
    pinch.handedness = thumb.subVectors(pinch.grip.position, head.position).dot(right) < 0 ? 'left' : 'right';
  }
}
