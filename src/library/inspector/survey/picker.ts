import { FrontSide, type Object3D, type Ray, Vector3 } from 'three';
import { castShape } from '../../ground/geometry/cast-shape.js';
import { createLine } from '../../ground/geometry/line.js';
import { nearestFace } from '../../ground/geometry/nearest-face.js';
import { toShapeSpace } from '../../ground/geometry/shape.js';
import type { GroundPart } from '../../ground/ground.js';
import type { Engine } from '../../steps/engine.js';
import type { PatchShape, Spot, SurfacePatch } from './patch.js';
import { spotOn } from './spots.js';

/** Finds floors along rays, in metres. */
export interface Picker {
  /** The first floor among `shapes`, whatever is in the way. */
  cast(ray: Ray, metres: number, shapes: readonly PatchShape[]): Spot | undefined;
  /** The same as far as the eye sees, unless a wall hides it. */
  pick(ray: Ray, shapes: readonly PatchShape[]): Spot | undefined;
}

const REACH_METRES = 5000;
/** Of floors this close, an area is heard, or else the smallest. */
const TIE_METRES = 0.02;
/** A wall that is no further in front of a floor is its own edge, or a skirting board. */
const WALL_SLACK_METRES = 0.2;

const isOver = (one: SurfacePatch, other: SurfacePatch): boolean =>
  one.part.area === other.part.area ? one.squareMetres < other.squareMetres : one.part.area;

/** @param moved the meshes that are no longer where they were surveyed */
export function createPicker({ ground, setup }: Engine, moved: WeakSet<Object3D>): Picker {
  const end = new Vector3();
  const sight = createLine<GroundPart>({
    accepts: ({ role, material }) => role === 'solid' && !material.transparent,
    sideOf: ({ material }) => material.side,
  });

  function cast(ray: Ray, reach: number, shapes: readonly PatchShape[]): Spot | undefined {
    let best: { shape: PatchShape; patch: SurfacePatch; metres: number } | undefined;
    ray.at(reach, end);
    for (const shape of shapes) {
      const mesh = shape.pieces[0]?.owner.part.object;
      if (!mesh || !(moved.has(mesh) || ray.intersectsBox(shape.bounds))) continue;
      const hit = castShape(shape, ray.origin, end, () => FrontSide);
      if (!hit) continue;
      const metres = hit.t * reach;
      const isTie = best && Math.abs(metres - best.metres) < TIE_METRES;
      if (!best || (isTie ? isOver(hit.owner, best.patch) : metres < best.metres))
        best = { shape, patch: hit.owner, metres };
    }
    if (!best) return undefined;
    const { shape, patch, metres } = best;
    const face = nearestFace(shape, ray.at(metres, end), (owner) => owner === patch);
    return face && spotOn(patch, face, toShapeSpace(shape, end, new Vector3()), setup.matrixOf);
  }

  return {
    cast,
    pick(ray, shapes) {
      const spot = cast(ray, REACH_METRES, shapes);
      if (!spot) return undefined;
      sight.origin.copy(ray.origin);
      sight.target.copy(end).addScaledVector(ray.direction, -WALL_SLACK_METRES);
      return ground.castLine(sight) ? undefined : spot;
    },
  };
}
