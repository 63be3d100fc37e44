import { Box3, Matrix4, Triangle, Vector3 } from 'three';
import type { Work } from '../../core/slices.js';
import { WALKABLE_NORMAL_Y } from '../../ground/find-ground.js';
import type { Face } from '../../ground/geometry/nearest-face.js';
import type { Copy } from '../../ground/geometry/triangles.js';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import type { GroundPart } from '../../ground/ground.js';
import { readAppearance } from '../../surfaces/looks/appearance.js';
import type { LookResult } from '../../surfaces/looks/look-result.js';
import { drawnMeshOf } from '../../surfaces/looks/triangle-reader.js';
import { rulesOn } from '../../surfaces/resolver/look-rules.js';
import { distanceToStroke, stretchOf, strokesOn } from '../../surfaces/resolver/stroke-rules.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import { confidenceOf, type ResolvedSurface, type SurfaceOptions } from '../../surfaces/table.js';
import { type Cell, type CellRules, cutIntoCells } from './cells.js';
import { facesOf, type PartFace } from './faces.js';
import { riseOf, type SurfacePatch } from './patch.js';

export interface SplitOptions {
  resolver: SurfaceResolver;
  matrixOf: MatrixOf;
  up: Vector3;
  /** Whether `resolveSurface` is asked about each cell. Default false. */
  asksApp?: boolean;
}

interface Draft extends ResolvedSurface {
  look?: LookResult;
  positions: number[];
  corners: number[];
  copyOf: number[];
  squareMetres: number;
}

/** A cell's longest side. It is longer on a floor that would have more than `most` cells. */
const CELLS = { metres: 0.4, most: 12_000 };
/** The edge of a stroke or a box is followed to this fraction of its width. */
const EDGE_FRACTION = 1 / 12;
/** Foliage and air have no floor. So many of their triangles show where they are. */
const MOST_WITHOUT_FLOOR = 20_000;
const TRIANGLES_A_PAUSE = 128;

const scratch = new Triangle();
const [centre, local] = [new Vector3(), new Vector3()];

export const hasFloor = ({ role }: GroundPart): boolean => role !== 'foliage' && role !== 'air';

const triangleOf = ([a, b, c]: Cell): Triangle => scratch.set(a.point, b.point, c.point);

/** Gives the test of whether the edge of a stroke or a box may cross a cell that is too large to show it. */
function createEdgeTest(
  part: GroundPart,
  { rules }: SurfaceOptions,
  toWorld: Matrix4,
): CellRules<object>['isCoarse'] {
  const strokes = strokesOn(part, rules?.strokes);
  const boxes = rulesOn(part, rules?.looks).flatMap(({ within }) =>
    within ? new Box3().setFromArray(within.flat()).applyMatrix4(toWorld) : [],
  );
  if (strokes.length + boxes.length === 0) return () => false;
  const toLocal = toWorld.clone().invert();
  const stretch = stretchOf(drawnMeshOf(part), new Vector3());
  const scale = toWorld.getMaxScaleOnAxis();
  return (cell, metres) => {
    local.copy(triangleOf(cell).getMidpoint(centre)).applyMatrix4(toLocal);
    const reach = (0.7 * metres) / scale;
    const crossesStroke = strokes.some(
      (stroke) =>
        metres > 2 * EDGE_FRACTION * stroke.radius * scale &&
        Math.abs(distanceToStroke(stroke, local, stretch, reach)) < reach,
    );
    return (
      crossesStroke ||
      boxes.some(
        (box) => metres > EDGE_FRACTION * box.min.distanceTo(box.max) && box.distanceToPoint(centre) < metres,
      )
    );
  };
}

function* measure(
  part: GroundPart,
  toWorld: Matrix4,
  up: Vector3,
): Work<{ upward: number; downward: number }> {
  const areas = { upward: 0, downward: 0 };
  let count = 0;
  for (const { triangle } of facesOf(part, toWorld)) {
    const rise = riseOf(triangle, up);
    if (Math.abs(rise) >= WALKABLE_NORMAL_Y) areas[rise > 0 ? 'upward' : 'downward'] += triangle.getArea();
    if (++count % (8 * TRIANGLES_A_PAUSE) === 0) yield;
  }
  return areas;
}

/** Splits the faces of a part that can be stood on by surface and look. Run it patiently. */
export function* splitPart(
  part: GroundPart,
  { resolver, matrixOf, up, asksApp }: SplitOptions,
): Work<SurfacePatch[]> {
  const toWorld = matrixOf(part.object, new Matrix4());
  const { upward, downward } = hasFloor(part)
    ? yield* measure(part, toWorld, up)
    : { upward: 1, downward: 0 };
  if (!(upward + downward > 0)) return [];
  const isFlipped = upward === 0;
  const usesLook = resolver.usesLook(part);
  const varies = hasFloor(part) && !part.area && (asksApp || resolver.varies(part));
  if (usesLook) yield* resolver.prepare(part, 'all', up);

  const { map, hasVertexColours } = readAppearance(part.material);
  const isEven =
    !asksApp && !map && !hasVertexColours && !resolver.table.paint(drawnMeshOf(part), part.material);
  const cellMetres = isEven
    ? Infinity
    : Math.max(CELLS.metres, 2 * Math.sqrt((upward || downward) / CELLS.most));
  const isOnEdge = createEdgeTest(part, resolver.options, toWorld);
  const drafts = new Map<LookResult | undefined, Draft[]>();
  const copies: Copy[] = [];
  const face: Face = { corner: 0, barycoord: new Vector3() };
  let current: PartFace;

  function draftOf({ surface, source, confidence }: ResolvedSurface, look?: LookResult): Draft {
    const alike = drafts.get(look) ?? [];
    const known = alike.find((draft) => draft.surface === surface && draft.source === source);
    if (known) return known;
    const draft = {
      surface,
      source,
      confidence,
      look,
      positions: [],
      corners: [],
      copyOf: [],
      squareMetres: 0,
    };
    drafts.set(look, [...alike, draft]);
    return draft;
  }

  const rules: CellRules<Draft> = {
    // A sliver is long, and yet has little floor to get wrong.
    isCoarse: (cell, metres) =>
      (metres > cellMetres && triangleOf(cell).getArea() > cellMetres ** 2 / 16) || isOnEdge(cell, metres),
    keyOf(cell) {
      const said = asksApp && resolver.resolveByApp(part, triangleOf(cell).getMidpoint(new Vector3()), up);
      if (said) return draftOf(said);
      face.corner = current.corner;
      face.instance = current.copy.instance;
      face.barycoord.copy(cell[0].barycoord).add(cell[1].barycoord).add(cell[2].barycoord).divideScalar(3);
      const resolved = resolver.resolveFace(part, face, up);
      return draftOf(resolved, usesLook ? resolver.classifyLook(part, face, up) : undefined);
    },
    onCell(cell, draft) {
      for (const { point } of cell) draft.positions.push(point.x, point.y, point.z);
      draft.corners.push(current.corner);
      draft.copyOf.push(copies.length - 1);
      draft.squareMetres += triangleOf(cell).getArea();
    },
  };

  const weights = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
  let count = 0;
  for (current of facesOf(part, toWorld)) {
    const { triangle, copy } = current;
    if (++count % TRIANGLES_A_PAUSE === 0) yield;
    if (!hasFloor(part) && count > MOST_WITHOUT_FLOOR) break;
    const rise = riseOf(triangle, up) * (isFlipped ? -1 : 1);
    if (!(hasFloor(part) ? rise >= WALKABLE_NORMAL_Y : Number.isFinite(rise))) continue;
    if (copies.at(-1) !== copy) copies.push(copy);
    const a = { point: triangle.a, barycoord: weights[0] };
    const b = { point: triangle.b, barycoord: weights[copy.mirrored ? 2 : 1] };
    const c = { point: triangle.c, barycoord: weights[copy.mirrored ? 1 : 2] };
    const cell: Cell = isFlipped ? [a, c, b] : [a, b, c];
    if (varies) yield* cutIntoCells(cell, rules);
    else rules.onCell(cell, draftOf(resolver.resolvePart(part)));
  }

  const fromWorld = toWorld.clone().invert();
  const moved = new Matrix4();
  const pose = (): Matrix4 =>
    matrixOf(part.object, moved).equals(toWorld) ? moved.identity() : moved.multiply(fromWorld);
  return [...drafts.values()]
    .flat()
    .filter(({ corners }) => corners.length > 0)
    .map((draft) => ({
      ...draft,
      part,
      pose,
      isFlipped,
      copies,
      confidence: confidenceOf(draft),
      positions: Float32Array.from(draft.positions),
      indices: new Uint32Array(draft.positions.length / 3).map((_, at) => at),
      corners: Uint32Array.from(draft.corners),
      copyOf: Uint32Array.from(draft.copyOf),
    }));
}
