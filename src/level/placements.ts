import { Euler, MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import { FileError, suggest } from '../files/index.js';
import { LIMITS, overLimit } from './limits.js';
import type { LevelFile, Placement, Prop, Solid } from './schema.js';
import { scatterProps } from './terrain-scatter.js';

export interface PlacedSolid {
  solid: Solid;
  matrix: Matrix4;
}

/** Every solid of a level where it stands, with repeats and prefabs written out. */
export function placeSolids(file: LevelFile, fileName: string): PlacedSolid[] {
  const placed: PlacedSolid[] = [];

  function place(solids: Solid[], frame: Matrix4): void {
    for (const solid of solids) {
      for (const matrix of matricesOf(solid)) placed.push({ solid, matrix: matrix.premultiply(frame) });
      if (placed.length > LIMITS.primitives) {
        throw new FileError(fileName, overLimit(LIMITS.primitives, 'primitives, counting repeats and props'));
      }
    }
  }

  const areas = (file.areas ?? []).map((area): Solid => ({ visible: false, ...area, area: true }));
  place([...(file.primitives ?? []), ...areas], new Matrix4());
  const prefabs = new Map(Object.entries(file.prefabs ?? {}));

  function placeProp(prop: Prop, key: string): void {
    const solids = prefabs.get(prop.prefab);
    if (!solids) {
      const hint = prefabs.size > 0 ? suggest(prop.prefab, [...prefabs.keys()]) : 'Add it under "prefabs".';
      throw new FileError(fileName, `unknown prefab "${prop.prefab}". ${hint}`, { key: `${key}.prefab` });
    }
    if (solids.length === 0) return;
    for (const frame of matricesOf(prop)) place(solids, frame);
  }

  for (const [index, prop] of (file.props ?? []).entries()) placeProp(prop, `props[${index}]`);
  for (const [index, props] of (file.terrain ? scatterProps(file.terrain) : []).entries()) {
    for (const prop of props) placeProp(prop, `terrain.scatter[${index}]`);
  }
  return placed;
}

function matricesOf({ position = [0, 0, 0], rotation = 0, scale = 1, repeat }: Placement): Matrix4[] {
  const [x, y, z] = (typeof rotation === 'number' ? [0, rotation, 0] : rotation).map(MathUtils.degToRad);
  const turn = new Quaternion().setFromEuler(new Euler(x, y, z, 'YXZ'));
  const step = new Vector3().fromArray(repeat?.step ?? [0, 0, 0]);
  return Array.from({ length: repeat?.count ?? 1 }, (_, index) =>
    new Matrix4().compose(
      new Vector3(...position).addScaledVector(step, index),
      turn,
      new Vector3().setScalar(scale),
    ),
  );
}
