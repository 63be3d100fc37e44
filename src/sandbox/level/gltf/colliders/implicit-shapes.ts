import { BoxGeometry, type BufferGeometry, CylinderGeometry, PlaneGeometry, SphereGeometry } from 'three';
import { hullOf } from './hull.js';

/** The measures of a shape, in any revision of the OMI and Khronos extensions. */
export interface ShapeSize {
  size?: number[];
  /** Half of `size`, in the first OMI_collider. */
  extents?: number[];
  sizeX?: number;
  sizeZ?: number;
  radius?: number;
  radiusTop?: number;
  radiusBottom?: number;
  height?: number;
  mesh?: number;
}

export type Dialect = 'OMI_collider' | 'OMI_physics_shape' | 'KHR_implicit_shapes';

const DEFAULTS: Record<Dialect, { radius: number; capsule: number; cylinder: number }> = {
  OMI_collider: { radius: 0.5, capsule: 2, cylinder: 2 },
  OMI_physics_shape: { radius: 0.5, capsule: 1, cylinder: 2 },
  KHR_implicit_shapes: { radius: 0.25, capsule: 0.5, cylinder: 0.5 },
};
/** Stands for a plane with no end. */
const ENDLESS_METRES = 200;
const SIDES = 16;

const ball = (radius: number): BufferGeometry => new SphereGeometry(radius, SIDES, SIDES / 2);

/** The triangles of a shape that is given by its measures. Throws if they make none. */
export function implicitShape(type: string, measures: ShapeSize, dialect: Dialect): BufferGeometry {
  const defaults = DEFAULTS[dialect];
  const { radius = defaults.radius, radiusTop = radius, radiusBottom = radius } = measures;
  const { extents, size = extents?.map((half) => 2 * half) ?? [1, 1, 1] } = measures;
  const { sizeX = ENDLESS_METRES, sizeZ = ENDLESS_METRES, height } = measures;
  const lengths = [size[0], size[1], size[2], sizeX, sizeZ, radius, radiusTop, radiusBottom, height ?? 0];
  if (!lengths.every((length) => Number.isFinite(length) && length >= 0))
    throw new Error(`its ${type} has a size that is not a length`);
  if (type === 'box') return new BoxGeometry(size[0], size[1], size[2]);
  if (type === 'sphere') return ball(measures.radius ?? 0.5);
  if (type === 'plane') return new PlaneGeometry(sizeX, sizeZ).rotateX(-Math.PI / 2);
  if (type === 'cylinder')
    return new CylinderGeometry(radiusTop, radiusBottom, height ?? defaults.cylinder, SIDES);
  if (type !== 'capsule') throw new Error(`the shape "${type}" is not read`);
  // OMI's revisions with one radius measure from tip to tip, and all others between the caps' centres.
  const hasCaps = dialect === 'OMI_collider' || (dialect === 'OMI_physics_shape' && 'radius' in measures);
  const between = hasCaps ? Math.max(0, (height ?? 2) - 2 * radius) : (height ?? defaults.capsule);
  const caps = [
    ball(radiusTop).translate(0, between / 2, 0),
    ball(radiusBottom).translate(0, -between / 2, 0),
  ];
  return hullOf(caps) ?? caps[0];
}
