import { Triangle, Vector3 } from 'three';
import {
  bake,
  deform,
  type Face,
  FLOOR_NORMAL_Y,
  type Part,
  readTriangle,
  type Triangles,
  type Work,
} from '../../../library/entries/internal.js';
import type { Judge } from './create-judge.js';
import { type Grid, gridOf, middleOf, ONE_CELL } from './grid.js';
import type { Verdict } from './verdict.js';

export interface SampledTriangle {
  /** Its place in the primitive. */
  number: number;
  squareMetres: number;
  isFloor: boolean;
  grid: Grid;
  /** One for each cell, and undefined for those outside the triangle. */
  verdicts: (Verdict | undefined)[];
}

export interface Fineness {
  cellMetres: number;
  /** Cells grow until a part has no more. */
  mostCells: number;
}

const SAMPLES_A_PAUSE = 64;

function measure(triangles: Triangles): { rises: Float32Array; areas: Float32Array } {
  const [triangle, normal] = [new Triangle(), new Vector3()];
  const each = (read: (triangle: Triangle) => number): Float32Array =>
    Float32Array.from(triangles.corners, (_, at) => read(readTriangle(triangles, at, triangle)));
  return { rises: each((one) => one.getNormal(normal).y), areas: each((one) => one.getArea()) };
}

/** Judges a part's floors cell by cell, and its other faces by their middles. Each instance goes to `take` in turn. */
export function* samplePart(
  part: Part,
  judge: Judge,
  { cellMetres, mostCells }: Fineness,
  take: (triangles: SampledTriangle[], instance: number) => void,
): Work {
  const baked = yield* bake(yield* deform(part.object), part.object.matrixWorld);
  const [triangles] = baked.values();
  if (!triangles) return;
  const { corners, copies, copyOf } = triangles;
  const { rises, areas } = measure(triangles);
  // A sheet with no top is a floor that is wound the wrong way.
  const side = rises.some((rise) => rise >= FLOOR_NORMAL_Y) ? 1 : -1;
  const isFloorAt = (at: number): boolean => side * rises[at] >= FLOOR_NORMAL_Y;
  const floorArea = areas.reduce((sum, area, at) => (isFloorAt(at) ? sum + area : sum), 0);
  const metres = Math.max(cellMetres, Math.sqrt(floorArea / mostCells));

  const [triangle, point] = [new Triangle(), new Vector3()];
  const face: Face = { corner: 0, barycoord: new Vector3() };
  const uniform = [judge.whole];
  let sampled: SampledTriangle[] = [];
  let samples = 0;
  for (const [at, corner] of corners.entries()) {
    const { instance, mirrored } = copies[copyOf[at]];
    readTriangle(triangles, at, triangle);
    if (mirrored) [triangle.b, triangle.c] = [triangle.c, triangle.b];
    const isFloor = isFloorAt(at);
    const varies = judge.variesOn(triangle, isFloor);
    const grid = varies && isFloor ? gridOf(triangle, metres) : ONE_CELL;
    const verdicts: SampledTriangle['verdicts'] = varies ? [] : uniform;
    Object.assign(face, { corner, instance });
    for (let cell = 0; varies && cell < grid.columns * grid.rows; cell++) {
      const isInside = middleOf(grid, cell, face.barycoord);
      const { x, y, z } = face.barycoord;
      point.copy(triangle.a).multiplyScalar(x).addScaledVector(triangle.b, y).addScaledVector(triangle.c, z);
      verdicts.push(isInside ? judge.at(face, point) : undefined);
      if (++samples % SAMPLES_A_PAUSE === 0) yield;
    }
    sampled.push({ number: corner / 3, squareMetres: areas[at], isFloor, grid, verdicts });
    if (copyOf[at + 1] === copyOf[at]) continue;
    take(sampled, instance ?? 0);
    sampled = [];
  }
}
