import { BroadPhase, Collider, ShapeType } from '@dimforge/rapier3d-compat';
import { BufferGeometry, Line3, Mesh, PlaneGeometry, Triangle, Vector3 } from 'three';
import { ExtendedTriangle } from 'three-mesh-bvh';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { createCapsuleQueries } from '../../../src/library/world/queries/capsule.js';
import { internalsOf } from '../../../src/library/world/world.js';
import { box, floor, walkerIn, worldOf } from './scenes.js';

function spy(holder, name) {
  const spied = vi.spyOn(holder, name);
  onTestFinished(() => spied.mockRestore());
  return spied;
}

describe('Rapier decides', () => {
  test('the ground of every tick that moves: with its ray blind, a walker falls', async () => {
    const { walker, go } = await walkerIn([floor()]);
    const ray = spy(BroadPhase.prototype, 'castRayAndGetNormal');
    go(1.4, 0, 1);
    expect(ray.mock.calls.length).toBeGreaterThanOrEqual(90);
    ray.mockReturnValue(null);
    go(1.4, 0, 0.2);
    expect(walker.grounded).toBe(false);
  });

  test.each([
    [false, 1.75],
    [true, 4],
  ])('what stops a walker: with its contacts blind (%s), it gets to %f m', async (isBlind, metres) => {
    const { walker, go } = await walkerIn([floor(), box([2, 2.1], [0, 3])]);
    if (isBlind) spy(Collider.prototype, 'contactShape').mockReturnValue(null);
    go(1.4, 0, 3);
    expect(walker.position.x).toBeCloseTo(metres, 0);
  });
});

describe("a walker's collider", () => {
  const crateAt = (x, y) =>
    box([x - 0.15, x + 0.15], [y - 0.15, y + 0.15], [-0.15, 0.15], { body: 'dynamic' });
  const bodyOf = (world) => internalsOf(world).physics.movers[0].body;

  test('is a kinematic capsule that follows it, crouches with it and goes with it', async () => {
    const { world, walker, go } = await walkerIn([floor()]);
    const probe = world.createProbe({ walkers: true });
    const fromAbove = () => probe.cast({ ...walker.position, y: 3 }, { ...walker.position, y: -1 });
    go(1.4, 0, 2);
    const { collider, object, point } = fromAbove();
    expect([collider.shapeType(), collider.parent().isKinematic()]).toEqual([ShapeType.Capsule, true]);
    expect([object.id, point.y]).toEqual([walker.object.id, expect.closeTo(1.75)]);
    walker.crouch(true);
    go(0, 0, 0.5);
    expect(fromAbove().point.y).toBeCloseTo(1);
    walker.dispose();
    expect(fromAbove().point.y).toBeCloseTo(0);
    expect(internalsOf(world).physics.world.bodies.len()).toBe(0);
  });

  test('is passed by a plain probe, by one that excludes it, and from inside', async () => {
    const { world, walker } = await walkerIn([floor()]);
    const heightOf = (options, y) =>
      world.createProbe(options).cast({ x: 0, y, z: 0 }, { x: 0, y: -1, z: 0 }).point.y;
    const heights = [
      heightOf({}, 3),
      heightOf({ walkers: true, exclude: [walker.object] }, 3),
      heightOf({ walkers: true }, 1),
    ];
    expect(heights).toEqual(Array(3).fill(expect.closeTo(0)));
  });

  test('stops a thrown prop, and the walker stays where it is', async () => {
    const crate = crateAt(-1, 1.3);
    const { world, walker, run } = await walkerIn([floor(), crate]);
    bodyOf(world).setLinvel({ x: 6, y: 0, z: 0 }, true);
    run(2);
    expect(crate.position.x).toBeLessThan(0);
    expect(Math.abs(walker.position.x)).toBeLessThan(0.1);
  });

  test('lets go of a prop that has come to rest on it', async () => {
    const crate = crateAt(0, 1.91);
    const { world, go, run } = await walkerIn([floor(), crate]);
    bodyOf(world).setEnabledRotations(false, false, false, true);
    run(5);
    expect([crate.position.y > 1.8, bodyOf(world).isSleeping()]).toEqual([true, true]);
    go(2, 0, 3);
    expect(crate.position.y).toBeLessThan(0.2);
  });

  test('does not stop other walkers', async () => {
    const { world, walker, go } = await walkerIn([floor()]);
    world.addWalker({ position: { x: 1, y: 0, z: 0 } });
    go(1.4, 0, 2);
    expect([walker.position.x > 2.5, walker.position.z]).toEqual([true, 0]);
  });
});

test.each([10, 300, 20_000])(
  'a slanted wall of %i m holds, and is slid along at full speed',
  async (metres) => {
    const turn = 0.6;
    const wall = new Mesh(new PlaneGeometry(metres, metres).translate(0, 0, 1).rotateY(turn));
    const [into, along] = [new Vector3(0, 0, 1), new Vector3(1, 0, 0)].map((way) =>
      way.applyAxisAngle(new Vector3(0, 1, 0), turn),
    );
    const { walker, go } = await walkerIn([floor(), wall]);
    const { x, z } = into.clone().multiplyScalar(3).add(along);
    go(x, z, 1);
    go(x, z, 3, () => {
      expect(into.dot(walker.position)).toBeCloseTo(0.745, 1);
      expect(along.dot(walker.velocity)).toBeGreaterThan(0.9);
    });
  },
);

test.each([
  [1, 0],
  [2, 0],
  [3, 0],
  [4, 2000],
])(
  'a wandering capsule never sinks into a heap of triangles, nor stops short (seed %i, %i m out)',
  async (seed, far) => {
    const random = createRandom(seed);
    const vector = (reach) => new Vector3(...[0, 0, 0].map(() => between(random, -reach, reach)));
    const middle = new Vector3(far, 0, far);
    const triangles = Array.from({ length: 120 }, (_, at) => {
      const [place, size] = [vector(4).add(middle), at % 10 ? 0.5 : 3];
      return new Triangle(...[0, 0, 0].map(() => vector(size).add(place)));
    });
    const heap = new Mesh(new BufferGeometry().setFromPoints(triangles.flatMap(({ a, b, c }) => [a, b, c])));
    const queries = createCapsuleQueries(internalsOf(await worldOf([heap])).physics, 0.25);
    queries.setSpan(-0.7, 0.7);
    const plain = triangles.map(({ a, b, c }) =>
      Object.assign(new ExtendedTriangle(a, b, c), { needsUpdate: true }),
    );
    function gapAt(centre) {
      const spine = new Line3(centre.clone().setY(centre.y - 0.45), centre.clone().setY(centre.y + 0.45));
      return Math.min(...plain.map((triangle) => triangle.closestPointToSegment(spine))) - 0.25;
    }
    let stops = 0;
    for (let trip = 0; trip < 40; trip++) {
      const centre = vector(4).add(middle);
      if (gapAt(centre) < 0.01 || queries.overlaps(centre)) continue;
      const motion = vector(trip % 4 ? 0.05 : 1);
      if (trip % 2) motion.y = 0;
      for (let move = 0; move < 60; move++) {
        const hit = queries.sweep(centre, motion);
        const stride = Math.min(motion.length(), 0.125);
        centre.addScaledVector(motion, hit ? hit.t : 1);
        const gap = gapAt(centre);
        // A move may graze a corner between its ends.
        expect(gap).toBeGreaterThan(-0.01);
        if (!hit) continue;
        stops++;
        expect(gap).toBeLessThan(0.012 + stride / 2);
        break;
      }
    }
    expect(stops).toBeGreaterThan(5);
  },
);
