import type { Object3D } from 'three';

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
