import { type Material, Matrix4, type Mesh, Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import { DEFAULT_LAYER, type Tags } from '../surfaces/tags.js';
import { castVertical } from './geometry/cast-vertical.js';
import { addPiece, createShape, type Shape, volumeOf } from './geometry/shape.js';
import { splitByCopy, type Triangles } from './geometry/triangles.js';
import { type MatrixOf, worldMatrixOf } from './geometry/world-matrix.js';

/** One instance of an area's mesh. */
export interface AreaPart {
  object: Mesh;
  material: Material;
  shape: Shape<{ part: AreaPart; collider: null }>;
  layer: string;
  area: true;
}

/** Volumes that do not block. They are kept apart from the ground, so no query has to skip them. */
export interface Areas {
  /** A new list after each change. */
  readonly all: readonly Area[];
  /** Makes an area of each instance of `mesh`. `baked` is in world space, as the mesh stands now. */
  add(mesh: Mesh, tags: Tags, baked: Map<Material, Triangles>): void;
  remove(isGone: (mesh: Mesh) => boolean): void;
  /** The answer of the smallest area that holds `point` and for which `ask` has one. */
  find<Answer>(point: Vec3, ask: (part: AreaPart) => Answer | undefined): Answer | undefined;
}

export interface Area {
  part: AreaPart;
  /** Cubic metres, at load. */
  volume: number;
  /** Whether it has a bulk to be under, as a dome has and a stair runner has not. */
  bulky: boolean;
}

/** A foot has height, so a rug or puddle drawn just clear of the floor still holds it. */
export const FOOT_METRES = 0.05;
/** Only rounding is forgiven below the sole: a plank across a puddle is dry. */
const UNDER_SOLE_METRES = 0.005;
const SHEET_METRES = 0.002;
/** Of its bounding box. A cone without a base fills a little more. */
const BULKY_FRACTION = 0.1;

export function createAreas(matrixOf: MatrixOf = worldMatrixOf): Areas {
  let all: readonly Area[] = [];
  return {
    get all() {
      return all;
    },
    remove(isGone) {
      all = all.filter(({ part }) => !isGone(part.object));
    },
    add(object, { body, layer = DEFAULT_LAYER }, baked) {
      const pose = body === 'moving' || body === 'dynamic' ? follow(object, matrixOf) : undefined;
      const parts = new Map<number, AreaPart>();
      for (const [material, triangles] of baked) {
        for (const [copy, own] of splitByCopy(triangles)) {
          const part: AreaPart = parts.get(copy) ?? {
            object,
            material,
            shape: createShape(pose),
            layer,
            area: true,
          };
          parts.set(copy, part);
          addPiece(part.shape, own, { part, collider: null });
        }
      }
      const added = [...parts.values()].map((part) => {
        const volume = volumeOf(part.shape, SHEET_METRES);
        const { x, y, z } = part.shape.bounds.getSize(new Vector3());
        return { part, volume, bulky: volume > BULKY_FRACTION * x * y * z };
      });
      all = [...all, ...added];
    },
    find<Answer>(point: Vec3, ask: (part: AreaPart) => Answer | undefined) {
      let best: Answer | undefined;
      let least = Infinity;
      for (const area of all) {
        const { part, volume } = area;
        const size = volume * Math.abs(part.shape.pose?.().determinant() ?? 1);
        const answer = size < least && holds(area, point) ? ask(part) : undefined;
        if (answer === undefined) continue;
        best = answer;
        least = size;
      }
      return best;
    },
  };
}

/** How `mesh` has moved since now. */
function follow(mesh: Mesh, matrixOf: MatrixOf): () => Matrix4 {
  const fromRest = matrixOf(mesh, new Matrix4()).invert();
  const pose = new Matrix4();
  return () => matrixOf(mesh, pose).multiply(fromRest);
}

/** Faces may look either way: nobody sees an area, so nobody checks its normals. */
export function holds({ part, bulky }: Area, point: Vec3): boolean {
  const hits = castVertical(part.shape, point, FOOT_METRES);
  if (!hits) return false;
  const { above, below, gapAbove, gapBelow } = hits;
  return (above !== 0 && (bulky || below !== 0)) || gapAbove <= FOOT_METRES || gapBelow <= UNDER_SOLE_METRES;
}
