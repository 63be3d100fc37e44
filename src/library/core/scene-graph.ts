import type { Mesh, Object3D } from 'three';

/** The meshes under an object, and the object itself if it is one. */
export function meshesUnder(object: Object3D): Mesh[] {
  return object.getObjectsByProperty('isMesh', true) as Mesh[];
}

/** Whether `object` is `ancestor`, or hangs from it. */
export function isUnder(object: Object3D | null, ancestor: Object3D): boolean {
  return object !== null && (object === ancestor || isUnder(object.parent, ancestor));
}
