import {
  BoxGeometry,
  type BufferGeometry,
  CylinderGeometry,
  ExtrudeGeometry,
  IcosahedronGeometry,
  MathUtils,
  Shape,
  Vector2,
  Vector3,
} from 'three';
import { between, createRandom } from '../../../library/entries/internal.js';
import type { Solid } from '../format/schema.js';

const RISER_METRES = 0.17;
const MOST_STEPS = 500;
const ARC_SEGMENT_DEGREES = 5;
const PATCH_CORNERS = 40;

type Point = [number, number];

/** Each shape fills a cube of one metre that stands on the origin. Slopes rise toward -z. */
const UNIT_SHAPES: Record<Solid['shape'], (solid: Solid) => BufferGeometry> = {
  box: () => new BoxGeometry().translate(0, 0.5, 0),
  cylinder: ({ sides = 24 }) => new CylinderGeometry(0.5, 0.5, 1, sides).translate(0, 0.5, 0),
  cone: ({ sides = 24 }) => new CylinderGeometry(0, 0.5, 1, sides).translate(0, 0.5, 0),
  sphere: () => new IcosahedronGeometry(0.5, 2).translate(0, 0.5, 0),
  rock,
  ramp: () => wedge(0.5),
  roof: () => wedge(0),
  stairs({ size, steps = MathUtils.clamp(Math.round(size[1] / RISER_METRES), 1, MOST_STEPS) }) {
    const profile: Point[] = [[0.5, 0]];
    for (let step = 0; step < steps; step++) {
      const front = step / steps - 0.5;
      profile.push([front, step / steps], [front, (step + 1) / steps]);
    }
    return fromProfile([...profile, [0.5, 1]]);
  },
  arc({ size, angles: [from, to] = [0, 360], width = 1 }) {
    const segments = Math.ceil((to - from) / ARC_SEGMENT_DEGREES);
    const edge = (radius: number): Point[] =>
      Array.from({ length: segments + 1 }, (_, index) =>
        polar(MathUtils.degToRad(from + ((to - from) * index) / segments), radius),
      );
    return fromPlan([...edge(0.5), ...edge(Math.max(0.001, 0.5 - width / size[0])).reverse()]);
  },
  patch({ seed = 0 }) {
    const random = createRandom(seed);
    const waves = [2, 3, 5, 7].map((lobes) => ({ lobes, phase: between(random, 0, 2 * Math.PI) }));
    return fromPlan(
      Array.from({ length: PATCH_CORNERS }, (_, index) => {
        const angle = (2 * Math.PI * index) / PATCH_CORNERS;
        const dent = waves.reduce(
          (sum, { lobes, phase }) => sum + (1 + Math.sin(lobes * angle + phase)) / lobes,
          0,
        );
        return polar(angle, 0.5 - 0.06 * dent);
      }),
    );
  },
};

/** A solid's triangles at full size, not indexed, with the centre of its base on the origin. */
export function createShape(solid: Solid): BufferGeometry {
  const unit = UNIT_SHAPES[solid.shape](solid);
  const geometry = (unit.index ? unit.toNonIndexed() : unit).scale(...solid.size);
  // A few sides are meant to be seen as facets; many stand for a curve.
  if (solid.sides !== undefined && solid.sides <= 12) geometry.computeVertexNormals();
  return geometry;
}

function rock({ seed = 0 }: Solid): BufferGeometry {
  const geometry = new IcosahedronGeometry(0.5, 1);
  const positions = geometry.getAttribute('position');
  const corner = new Vector3();
  for (let index = 0; index < positions.count; index++) {
    corner.fromBufferAttribute(positions, index);
    // Seeded by place, so that the faces that share a corner move it alike.
    const random = createRandom(`${seed}/${corner.toArray().map((value) => Math.round(value * 100))}`);
    corner.multiplyScalar(between(random, 0.8, 1));
    positions.setXYZ(index, corner.x, corner.y + 0.5, corner.z);
  }
  geometry.computeVertexNormals();
  return geometry;
}

function wedge(ridge: number): BufferGeometry {
  return fromProfile([
    [-0.5, 0],
    [0.5, 0],
    [ridge, 1],
  ]);
}

/** A point of a plan. Angle 0 is toward +z and a quarter turn is toward +x. */
function polar(radians: number, radius: number): Point {
  return [Math.sin(radians) * radius, -Math.cos(radians) * radius];
}

/** Extrudes a side view, given as (-z, y), along x. */
function fromProfile(points: Point[]): BufferGeometry {
  return extrude(points)
    .rotateY(Math.PI / 2)
    .translate(-0.5, 0, 0);
}

/** Extrudes a view from above, given as (x, -z), upward. */
function fromPlan(points: Point[]): BufferGeometry {
  return extrude(points).rotateX(-Math.PI / 2);
}

function extrude(points: Point[]): BufferGeometry {
  const outline = new Shape(points.map((point) => new Vector2(...point)));
  return new ExtrudeGeometry(outline, { depth: 1, bevelEnabled: false });
}
