import type { Mesh, Object3D } from 'three';
import { authoredName, namedBy } from '../object-names.js';
import type { SurfaceTable } from '../table.js';

const GENERATIONS = 3;
/** A group of more objects is a place, such as `Ice_Cream_Shop`, and its name is not what its floors are made of. */
const MOST_OBJECTS = 60;

function isPlace(group: Object3D): boolean {
  const objects = [group];
  for (const { children } of objects) {
    if (objects.length + children.length > MOST_OBJECTS) return true;
    objects.push(...children);
  }
  return group.parent === null || group.type === 'Scene';
}

/** The surface that the nearest named ancestor suggests. */
export function inheritedSurface(mesh: Mesh, table: SurfaceTable): string | undefined {
  let group = namedBy(mesh).parent;
  for (let up = 0; group && up < GENERATIONS && !isPlace(group); up++, group = group.parent) {
    const surface = table.guessName(authoredName(group));
    if (surface) return surface;
  }
  return undefined;
}
