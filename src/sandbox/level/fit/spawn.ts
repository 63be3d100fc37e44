import { type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import { readTags } from '../../../library/entries/internal.js';

export interface Spawn {
  /** Of the feet. */
  position: Vec3;
  /** Radians about y. At 0 the player faces -z. */
  yaw: number;
}

/** The first object tagged `spawn`, facing its -z. */
export function findTaggedSpawn(root: Object3D): Spawn | null {
  let spawn: Spawn | null = null;
  root.traverse((object) => {
    if (spawn || !readTags(object).spawn) return;
    const { x, y, z } = object.getWorldPosition(new Vector3());
    const back = new Vector3(0, 0, 1).transformDirection(object.matrixWorld);
    spawn = { position: { x, y, z }, yaw: Math.atan2(back.x, back.z) };
  });
  return spawn;
}
