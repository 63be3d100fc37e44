import type { Mesh, Object3D } from 'three';
import { authoredName, nameOwnerOf } from '../object-names.js';
import type { SurfaceTable } from '../table.js';

const MAX_ANCESTORS = 3;
/** A group of more objects is a place, such as `Ice_Cream_Shop`, and its name is not what its floors are made of. */
const MAX_OBJECTS = 60;

function isPlace(group: Object3D): boolean {
  const objects = [group];
  for (const { children } of objects) {
    if (objects.length + children.length > MAX_OBJECTS) return true;
    objects.push(...children);
  }
  return group.parent === null || group.type === 'Scene';
}

/** The surface that the nearest named ancestor suggests. */
export function inheritedSurface(mesh: Mesh, table: SurfaceTable): string | undefined {
  let group = nameOwnerOf(mesh).parent;
  for (let depth = 0; group && depth < MAX_ANCESTORS && !isPlace(group); depth++, group = group.parent) {
    const surface = table.guessName(authoredName(group));
    if (surface) return surface;
  }
  return undefined;
}
