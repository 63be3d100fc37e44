import { type Matrix4, type Triangle, Vector3 } from 'three';
import type { Shape } from '../../ground/geometry/shape.js';
import type { Triangles } from '../../ground/geometry/triangles.js';
import type { GroundPart } from '../../ground/ground.js';
import type { SurfaceSource } from '../../surfaces/footstep.js';
import type { LookResult } from '../../surfaces/looks/look-result.js';
import type { MeshLocation } from '../../surfaces/looks/triangle-reader.js';

/**
 * The floor of one part that has one surface and one look. Its triangles share no vertices, and lie in world metres
 * where the mesh was when it was read. A large one is cut into cells, and `corners` and `copyOf` say from which.
 */
export interface SurfacePatch extends Triangles {
  part: GroundPart;
  surface: string;
  source: SurfaceSource;
  confidence: number;
  /** Where its look was read. */
  look?: LookResult;
  /** From `positions` to where the mesh is now. The next call overwrites the result. */
  pose(): Matrix4;
  /** Whether its faces look down. They are a ceiling, or a floor that is wound the wrong way. */
  isFlipped: boolean;
  /** Of its faces, whether or not anyone can stand there. */
  squareMetres: number;
}

/** All the patches of one part, which rays can search. */
export type PatchShape = Shape<SurfacePatch>;

/** A place on a floor. */
export interface Spot {
  patch: SurfacePatch;
  /** As the patch's `positions` have it. */
  point: Vector3;
  /** The same place, in the terms of the mesh. */
  location: MeshLocation & { barycoord: Vector3 };
}

/** Where a spot is now, in world metres. */
export const positionOf = ({ patch, point }: Spot, target = new Vector3()): Vector3 =>
  target.copy(point).applyMatrix4(patch.pose());

const normal = new Vector3();

/** The cosine of a triangle's slope: negative if it looks down, and 0 if it has no area. */
export const riseOf = (triangle: Triangle, up: Vector3): number => triangle.getNormal(normal).dot(up);
