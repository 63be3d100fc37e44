import { Matrix4, type Object3D, Vector3 } from 'three';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';

/** Keeps an object out of the ground, and gives the function that lets go of it. */
export type LeaveOut = (object: Object3D) => () => void;

/** Several followers may leave out one object. It is ground again when the last lets go. */
export function createLeftOut(setLeftOut: (object: Object3D, isLeftOut: boolean) => void): LeaveOut {
  const counts = new WeakMap<Object3D, number>();

  function count(object: Object3D, change: number): void {
    const holders = (counts.get(object) ?? 0) + change;
    counts.set(object, holders);
    setLeftOut(object, holders > 0);
  }

  return (object) => {
    count(object, 1);
    return () => count(object, -1);
  };
}

/** A follower, and the companions that keep up with it. None of them is ground. */
export interface CompanionTracker {
  /** False if it is one already. */
  add(companion: Object3D): boolean;
  releaseStrays(): void;
  dispose(): void;
}

/** A companion that has strayed this far from its place was only passing. */
const STRAY_METRES = 2;

const [matrix, point] = [new Matrix4(), new Vector3()];

/** @param origin the follower's, which changes in place */
export function createCompanionTracker(
  object: Object3D,
  origin: Vector3,
  matrixOf: MatrixOf,
  leaveOut: LeaveOut,
): CompanionTracker {
  const companions = new Map<Object3D, { metres: number; release(): void }>();
  const release = leaveOut(object);
  const metresTo = (other: Object3D): number =>
    point.setFromMatrixPosition(matrixOf(other, matrix)).distanceTo(origin);
  return {
    add(companion) {
      if (companions.has(companion)) return false;
      companions.set(companion, { metres: metresTo(companion), release: leaveOut(companion) });
      return true;
    },
    releaseStrays() {
      for (const [companion, kept] of companions) {
        if (Math.abs(metresTo(companion) - kept.metres) < STRAY_METRES) continue;
        companions.delete(companion);
        kept.release();
      }
    },
    dispose() {
      release();
      for (const kept of companions.values()) kept.release();
      companions.clear();
    },
  };
}
