import { Box3, type Material, type Mesh, type Object3D } from 'three';
import { isSky, meshesUnder, roleOf, worldBoundsOf } from '../../../library/entries/internal.js';
import { makePassable } from '../gltf/godot-suffixes.js';

export interface Extent {
  /** Of everything but the skies. */
  ground: Box3;
  /** With them. */
  whole: Box3;
  skies: Mesh[];
}

/** Measures a model as it stands. */
export function measureModel(model: Object3D): Extent {
  model.updateMatrixWorld(true);
  const extent: Extent = { ground: new Box3(), whole: new Box3(), skies: [] };
  for (const mesh of meshesUnder(model)) {
    const bounds = worldBoundsOf(mesh);
    const material = mesh.material as Material;
    extent.whole.union(bounds);
    // A tag may make a floor of what looks like a sky.
    if (!bounds.isEmpty() && isSky(mesh, material) && roleOf(mesh, material) === 'air')
      extent.skies.push(mesh);
    else extent.ground.union(bounds);
  }
  return extent.ground.isEmpty() ? { ...extent, ground: extent.whole } : extent;
}

/** Keeps a sky out of the fog, and passable whatever the page later draws around it. Gives the function that undoes it. */
export function prepareSky(sky: Mesh): () => void {
  const { userData, material } = sky;
  sky.userData = { ...userData };
  makePassable(sky);
  sky.material = Object.assign((material as Material).clone(), { fog: false });
  return () => Object.assign(sky, { userData, material });
}
