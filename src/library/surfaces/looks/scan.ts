import { Matrix4, type Mesh, Vector3 } from 'three';
import { createRandom } from '../../core/random.js';
import { overlap, type Placement, type Range, readMesh } from '../../ground/geometry/mesh-data.js';
import type { DrawnPart, Place } from './spot.js';
import { drawnMeshOf } from './spot.js';

/** A place on the floor of a material. */
export interface Sample extends Place {
  mesh: Mesh;
  /** Another place nearby on its triangle. */
  beside: Place;
  /** The floor that it stands for, roughly. */
  squareMetres: number;
}

/** The cosine of 60 degrees. A steeper face is no floor. */
export const FLOOR_NORMAL_Y = 0.5;
/** Level floors are told apart by height, to this. */
export const SHELF_METRES = 0.03;
/** Between this many samples and twice as many are kept. */
const SAMPLES = 192;
const SHELVES = { most: 24, leastSquareMetres: 1.5, samples: 3, counted: 2000 };
/** A larger triangle counts for less than its area, or a backdrop would take every sample. */
const LARGE_SQUARE_METRES = 25;
/** What faces down is seldom walked on, though some floors are wound that way. */
const UNDERSIDE_WEIGHT = 0.1;
const BESIDE_METRES = 0.8;
const BATCH = 8000;

interface Found {
  mesh: Mesh;
  corner: number;
  instance: number | undefined;
  area: number;
}

const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];

export const shelfAt = (height: number): number => Math.round(height / SHELF_METRES + 0.17);

/** Draws places from the floors of `parts` by area, in one pass, and a few more from each large level floor. */
export function* scan(parts: readonly DrawnPart[], rests: Map<Mesh, Matrix4>): Generator<void, Sample[]> {
  const shelves = new Map<number, { area: number; largest: Found }>();
  const matrix = new Matrix4();
  let found: Found[] = [];
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { step: 0, owed: 0 };

  function take(one: Found): void {
    for (; now.owed >= now.step; now.owed -= now.step) {
      if (found.push(one) < 2 * SAMPLES) continue;
      found = found.filter((_, at) => at % 2 === 1);
      now.owed += now.step;
      now.step *= 2;
    }
  }

  function measure(mesh: Mesh, { instance }: Placement, start: number, end: number): void {
    const { index, attributes } = mesh.geometry;
    const facing = Math.sign(matrix.determinant());
    for (let corner = start; corner + 2 < end; corner += 3) {
      a.fromBufferAttribute(attributes.position, index ? index.getX(corner) : corner).applyMatrix4(matrix);
      b.fromBufferAttribute(attributes.position, index ? index.getX(corner + 1) : corner + 1);
      c.fromBufferAttribute(attributes.position, index ? index.getX(corner + 2) : corner + 2);
      b.applyMatrix4(matrix).sub(a).cross(c.applyMatrix4(matrix).sub(a));
      const area = b.length() / 2;
      const up = (facing * b.y) / (2 * area);
      if (!(Math.abs(up) >= FLOOR_NORMAL_Y && area < Infinity)) continue;
      const weight = area > LARGE_SQUARE_METRES ? Math.sqrt(area * LARGE_SQUARE_METRES) : area;
      now.step ||= weight / SAMPLES;
      now.owed += up > 0 ? weight : weight * UNDERSIDE_WEIGHT;
      if (now.owed >= now.step) take({ mesh, corner, instance, area });
      if (up < 0.99996) continue;
      const shelf = shelves.get(shelfAt(a.y));
      if (shelf) shelf.area += area;
      if (shelf && area > shelf.largest.area) shelf.largest = { mesh, corner, instance, area };
      if (!shelf && shelves.size < SHELVES.counted)
        shelves.set(shelfAt(a.y), { area, largest: { mesh, corner, instance, area } });
    }
  }

  let sincePause = 0;
  for (const part of parts) {
    const [object, material] = [drawnMeshOf(part), part.material];
    const { placements, ranges } = readMesh(object);
    // A page may have swapped the mesh's one material for a look of its own.
    const runs: Range[] = ranges.get(material) ?? [{ start: 0, count: Infinity }];
    for (const placement of placements) {
      for (const run of runs) {
        const { start, count } = overlap(placement, run);
        for (let from = start; from < start + count; from += 3 * BATCH) {
          const end = Math.min(start + count, from + 3 * BATCH);
          matrix.fromArray(placement.matrix.elements).premultiply(rests.get(object) as Matrix4);
          measure(object, placement, from, end);
          sincePause += 10 + (end - from) / 3;
          if (sincePause < BATCH) continue;
          sincePause = 0;
          yield;
        }
      }
    }
  }

  const random = createRandom('samples');
  function sampleOf({ mesh, corner, instance, area }: Found): Sample {
    const [barycoord, other] = [0, 1].map(() => {
      const [out, across] = [Math.sqrt(random()), random()];
      return new Vector3(1 - out, out * across, out * (1 - across));
    });
    other.lerp(barycoord, 1 - Math.min(1, (2 * BESIDE_METRES) / Math.sqrt(area)));
    return {
      mesh,
      corner,
      instance,
      barycoord,
      beside: { corner, instance, barycoord: other },
      squareMetres: now.step,
    };
  }
  const large = [...shelves.values()]
    .filter(({ area }) => area >= SHELVES.leastSquareMetres)
    .sort((one, other) => other.area - one.area)
    .slice(0, SHELVES.most);
  return [
    ...found.map(sampleOf),
    ...large.flatMap(({ largest }) => Array.from({ length: SHELVES.samples }, () => sampleOf(largest))),
  ];
}
