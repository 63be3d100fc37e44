import type { Material, Mesh, Object3D } from 'three';
import { textOf } from './fold-name.js';

/** The meshes under an object, and the object itself if it is one. */
export function meshesUnder(object: Object3D): Mesh[] {
  return object.getObjectsByProperty('isMesh', true) as Mesh[];
}

/** What messages call an object or a material. */
export function nameOf(thing: Object3D | Material): string {
  const name = textOf(thing.name);
  return name ? `"${name}"` : `${thing.type} ${(thing as Object3D).id}`;
}

/** Whether `object` is `ancestor`, or hangs from it. */
export function isUnder(object: Object3D | null, ancestor: Object3D): boolean {
  let each = object;
  while (each && each !== ancestor) each = each.parent;
  return each === ancestor;
}

/** The ancestor that has no parent, or else the object itself. */
export function rootOf(object: Object3D): Object3D {
  let root = object;
  while (root.parent) root = root.parent;
  return root;
}
