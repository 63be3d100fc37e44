import { type Box3, MathUtils, Vector3 } from 'three';
import type { UpAxis } from '../../format/fit.js';
import { sumOf, weightedQuantile } from '../statistics.js';
import type { KindName, NamedThing } from './named-things.js';
import { coreOf, type Facet, prominence } from './sample.js';

const BINS = 64;

/** Signs that an axis points up, each as log odds. None depends on scale. */
function signsOfUp(faces: Facet[], core: Box3, things: NamedThing[], axis: UpAxis): Record<string, number> {
  const size = core.getSize(new Vector3());
  const other = axis === 'y' ? 'z' : 'y';
  const whole = sumOf(faces, prominence);
  const area = sumOf(faces, (face) => face.area);
  const share = (test: (face: Facet) => boolean): number => sumOf(faces.filter(test), prominence) / whole;
  const heightOf = (value: number): number => (value - core.min[axis]) / (size[axis] || 1);
  // How much of the upright surface begins, or ends, at one height.
  const aligned = (end: 'min' | 'max'): number => {
    const bins = new Float64Array(BINS + 1);
    for (const face of faces) {
      if (Math.abs(face.normal[axis]) > 0.5) continue;
      bins[MathUtils.clamp(Math.round(BINS * heightOf(face.box[end][axis])), 0, BINS)] += prominence(face);
    }
    return Math.max(...bins) / whole;
  };
  const [along, across] = axis === 'y' ? [1, 2] : [2, 1];
  const lying = (name: KindName, thinness: number): number => {
    const named = things.filter(({ kind }) => kind === name);
    const flat = named.filter(({ size }) => size[along] < thinness * Math.min(size[0], size[across]));
    return flat.length / Math.max(1, named.length);
  };
  const middle = weightedQuantile(
    faces,
    0.5,
    ({ centre }) => heightOf(centre[axis]),
    ({ area }) => area ** 0.25,
  );
  return {
    // Places are wider than they are tall.
    low: 1.5 * MathUtils.clamp(Math.log(Math.min(size.x, size[other]) / size[axis]) || 0, 0, 2.5),
    // Ground has no underside.
    open:
      (4 *
        Math.max(
          0,
          sumOf(faces, (face) => face.area * face.normal[axis]),
        )) /
      area,
    // Walls and furniture are turned about the upright, and seldom tilted.
    turned:
      6 * share(({ normal }) => Math.abs(normal[axis]) < 0.01 && Math.abs(normal.x * normal[other]) > 0.05),
    // Things stand on one floor, and end at many heights.
    standing: 6 * (aligned('min') - 0.5 * aligned('max')),
    settled: 4 * (0.5 - middle),
    // On the wrong axis, about half of all walls lie flat.
    named: 2 * lying('floor', 0.3) - 8 * lying('wall', 0.12),
  };
}

/** The log odds of z against y, from the lie of the faces alone. */
export function oddsOfZ(faces: Facet[], things: NamedThing[]): number {
  const core = coreOf(faces);
  const odds = (axis: UpAxis): number => sumOf(Object.values(signsOfUp(faces, core, things, axis)), Number);
  return odds('z') - odds('y');
}
