import { Euler, MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import { FileError, suggest } from '../../../library/entries/internal.js';
import { LIMITS, overLimit } from '../format/limits.js';
import type { LevelFile, Placeable, Prop, Solid } from '../format/schema.js';
import { scatterProps } from './terrain/terrain-scatter.js';
import type { VisibilityGroups } from './visibility-groups.js';

export interface PlacedSolid {
  solid: Solid;
  matrix: Matrix4;
}

/** A shape that moves as one, and each place where the level uses it. */
export interface BodyModel {
  /** In the body's own frame. */
  parts: PlacedSolid[];
  copies: { source: Placeable; matrix: Matrix4 }[];
}

/** Everything in a level where it stands, with repeats and prefabs written out. */
export function placeSolids(
  file: LevelFile,
  fileName: string,
  { join }: VisibilityGroups,
): { fixed: PlacedSolid[]; models: BodyModel[] } {
  const fixed: PlacedSolid[] = [];
  const models = new Map<Solid | Solid[], BodyModel>();
  let total = 0;

  function count(solids: number): void {
    total += solids;
    if (total > LIMITS.primitives) {
      throw new FileError(fileName, overLimit(LIMITS.primitives, 'primitives, counting repeats and props'));
    }
  }

  function addCopy(shape: Solid | Solid[], source: Placeable, matrix: Matrix4): void {
    const model = models.get(shape) ?? { parts: partsOf(shape), copies: [] };
    models.set(shape, model);
    model.copies.push({ source, matrix });
    count(model.parts.length);
  }

  function place(solids: Solid[], frame: Matrix4): void {
    for (const solid of solids) {
      for (const matrix of matricesOf(solid)) {
        matrix.premultiply(frame);
        if (moves(solid)) addCopy(solid, solid, matrix);
        else {
          fixed.push({ solid, matrix });
          count(1);
        }
      }
    }
  }

  checkMotion(file, fileName);
  const areas = (file.areas ?? []).map((area): Solid => ({ visible: false, ...area, area: true }));
  const primitives = (file.primitives ?? []).map((solid, index) =>
    join(solid, solid.group, `primitives[${index}].group`),
  );
  place([...primitives, ...areas], new Matrix4());
  const prefabs = new Map(Object.entries(file.prefabs ?? {}));

  function placeProp(prop: Prop, key: string): void {
    const solids = prefabs.get(prop.prefab);
    if (!solids) {
      const hint = prefabs.size > 0 ? suggest(prop.prefab, [...prefabs.keys()]) : 'Add it under "prefabs".';
      throw new FileError(fileName, `unknown prefab "${prop.prefab}". ${hint}`, { key: `${key}.prefab` });
    }
    if (solids.length === 0) return;
    const parts = solids.map((solid, index) => {
      const part: Solid = prop.body === 'none' ? { ...solid, body: 'none' } : solid;
      const owner = prop.group ? key : `prefabs.${prop.prefab}[${index}]`;
      return join(part, prop.group ?? solid.group, `${owner}.group`);
    });
    for (const frame of matricesOf(prop)) {
      if (moves(prop) || prop.body === 'moving') addCopy(solids, prop, frame);
      else place(parts, frame);
    }
  }

  for (const [index, prop] of (file.props ?? []).entries()) placeProp(prop, `props[${index}]`);
  for (const [index, props] of (file.terrain ? scatterProps(file.terrain) : []).entries()) {
    for (const prop of props) placeProp(prop, `terrain.scatter[${index}]`);
  }
  return { fixed, models: [...models.values()] };
}

function moves({ body, path, spin }: Placeable): boolean {
  return body === 'dynamic' || Boolean(path || spin);
}

/** The parts of a prefab, or a primitive as its own only part. */
export function partsOf(shape: Solid | Solid[]): PlacedSolid[] {
  if (!Array.isArray(shape)) return [{ solid: shape, matrix: new Matrix4() }];
  return shape.flatMap((solid) => matricesOf(solid).map((matrix) => ({ solid, matrix })));
}

function checkMotion(file: LevelFile, fileName: string): void {
  for (const list of ['primitives', 'props'] as const) {
    file[list]?.forEach(({ body, mass, path, spin, group }, index) => {
      if (group && (path || spin || body === 'dynamic')) {
        throw new FileError(fileName, 'what moves cannot join a group.', { key: `${list}[${index}].group` });
      }
      const key = `${list}[${index}].body`;
      if ((path || spin) && (body === 'static' || body === 'dynamic')) {
        throw new FileError(fileName, `with a path or a spin it must be "moving" or "none".`, { key });
      }
      if (mass && body !== 'dynamic')
        throw new FileError(fileName, 'with a mass it must be "dynamic".', { key });
    });
  }
}

export function matricesOf({ position = [0, 0, 0], rotation = 0, scale = 1, repeat }: Placeable): Matrix4[] {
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
