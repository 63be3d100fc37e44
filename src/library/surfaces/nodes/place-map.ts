import { type Material, Matrix3, type Texture } from 'three';
import type { BaseColor } from './base-color.js';
import { evaluateNode } from './evaluate-node.js';

/** A map, with the transform and channel that it is sampled by. */
export interface PlacedMap {
  map: Texture | undefined;
  /** Whether it is laid over the floor by position, as a triplanar one is, so that the UVs say nothing. */
  isProjected: boolean;
}

/** The app's texture is left as it is: where a node moves the UVs, a stand-in for it has the transform. */
export function placeMap({ map, sampler }: BaseColor, material: Material): PlacedMap {
  if (!map || !sampler?.uvNode) return { map: map ?? undefined, isProjected: sampler === null };
  let channel = -1;
  const [origin, alongU, alongV] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(
    (uv) =>
      evaluateNode(sampler.uvNode, material, (name) => {
        if (!/^uv\d?$/.test(name)) return undefined;
        channel = Number(name.slice(2));
        return uv;
      })?.factor,
  );
  if (channel < 0 || !origin || !alongU || !alongV) return { map, isProjected: true };
  const [u, v = u] = origin;
  const matrix = new Matrix3().set(alongU[0] - u, alongV[0] - u, u, alongU[1] - v, alongV[1] - v, v, 0, 0, 1);
  if (sampler.updateMatrix) {
    if (map.matrixAutoUpdate) map.updateMatrix();
    matrix.premultiply(map.matrix);
  }
  const standIn = Object.assign(Object.create(map), { matrix, matrixAutoUpdate: false, channel });
  return { map: standIn, isProjected: false };
}
