import { Matrix4, type Mesh, Vector3 } from 'three';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import { drawnMeshOf } from '../../surfaces/looks/triangle-reader.js';
import { localPointOf, MOST_STROKE_POINTS } from '../../surfaces/resolver/stroke-rules.js';
import { positionOf, type Spot } from '../survey/patch.js';
import { objectSelector } from '../survey/selector.js';
import { createRounder, type StrokePlace } from './rules.js';

/** One pull of the brush, across the mesh on which it began. */
export interface BrushStroke {
  readonly mesh: Mesh;
  /** Where it has been, in world metres: a line for each time that it came onto the mesh. */
  readonly lines: readonly Vector3[][];
  /** With no spot, or one on another mesh, it lifts. True if it painted more. */
  moveTo(spot: Spot | undefined): boolean;
  places(): StrokePlace[];
}

/** Of the radius: a nearer point adds nothing. */
const SPACING = 0.4;
/** A leap that rises more than it travels, and this far, has gone to another storey. */
const STOREY_METRES = 1;

export function beginStroke(first: Spot, radiusMetres: number, matrixOf: MatrixOf, up: Vector3): BrushStroke {
  const { part } = first.patch;
  const radius = radiusMetres / matrixOf(part.object, new Matrix4()).getMaxScaleOnAxis();
  // A hundredth of the radius is fine enough.
  const round = createRounder(100 * radius);
  const lines: Vector3[][] = [];
  const places: StrokePlace[] = [];
  let last: Vector3 | undefined;

  function moveTo(spot: Spot | undefined): boolean {
    if (spot?.patch.part.object !== part.object) {
      last = undefined;
      return false;
    }
    const point = positionOf(spot);
    const metres = last?.distanceTo(point) ?? Infinity;
    if (metres < SPACING * radiusMetres) return false;
    const rise = last ? Math.abs(point.dot(up) - last.dot(up)) : Infinity;
    const isFull = lines.at(-1)?.length === MOST_STROKE_POINTS;
    if (!last || isFull || rise > Math.max(STOREY_METRES, metres * Math.SQRT1_2)) {
      const joint = isFull && last ? 1 : 0;
      lines.push(joint ? [last as Vector3] : []);
      const points = joint ? places[places.length - 1].points.slice(-1) : [];
      places.push({ object: objectSelector(part.object).key, points, radius: +radius.toPrecision(3) });
    }
    lines.at(-1)?.push(point);
    places
      .at(-1)
      ?.points.push(round(localPointOf(drawnMeshOf(spot.patch.part), spot.location, new Vector3())));
    last = point;
    return true;
  }

  moveTo(first);
  return { mesh: part.object, lines, moveTo, places: () => places };
}
