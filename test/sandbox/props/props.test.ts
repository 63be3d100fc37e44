import { BoxGeometry, CylinderGeometry, Group, InstancedMesh, Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { createWorld, internalsOf } from '../../../src/library/world/world.js';
import { createGrabs } from '../../../src/sandbox/props/grabs.js';
import { createHandMotion } from '../../../src/sandbox/props/hand-motion.js';
import { createImpacts } from '../../../src/sandbox/props/impacts.js';
import { pushProp } from '../../../src/sandbox/tools/push-prop.js';
import { plane, tagged } from '../../library/world/physics/meshes.js';

function put(geometry, tags, ...position) {
  const mesh = tagged(geometry, tags);
  mesh.position.set(...position);
  return mesh;
}
const WOOD = { body: 'dynamic', surface: 'wood', mass: 5 };
const crate = (x, y, z, tags = {}) => put(new BoxGeometry(0.4, 0.4, 0.4), { ...WOOD, ...tags }, x, y, z);
const wall = (z) => put(plane(20).rotateX(Math.PI / 2), { surface: 'metal' }, 0, 0, z);
const v = (x, y, z) => new Vector3(x, y, z);

describe.each([30, 60, 90, 144])('at %i ticks a second', (rate) => {
  async function setUp(...objects) {
    const world = await createWorld(
      new Group().add(put(plane(80, 40), { surface: 'stone' }, 0, 0, 0), ...objects),
    );
    const { physics } = internalsOf(world);
    const { resolver } = internalsOf(world).engine;
    const heard = [];
    const impacts = createImpacts(physics, resolver, (impact) =>
      heard.push({ ...impact, point: impact.point.clone(), time: world.time }),
    );
    const carrier = { head: v(0, 1.6, 0), feet: v(0, 0, 0), velocity: v(0, 0, 0) };
    const grabs = createGrabs(physics, carrier);
    const grip = { position: v(0, 1.2, -1), quaternion: new Quaternion() };
    function run(seconds, each = () => {}) {
      for (let tick = 0; tick < seconds * rate; tick++) {
        each();
        grabs.tick(1 / rate);
        world.step(1 / rate);
        impacts.tick(1 / rate);
      }
    }
    return { world, physics, heard, impacts, carrier, grabs, grip, run, prop: physics.movers[0] };
  }

  test('a pile of 50 props settles to silence (seed 8)', async () => {
    const random = createRandom(8);
    const pile = Array.from({ length: 50 }, (_, i) => {
      const one = crate((i % 3) * 0.7 + random() * 0.1, 0.5 + Math.floor(i / 6) * 0.75, i % 6 < 3 ? 0 : 0.7);
      one.rotation.set(random() * 3, random() * 3, 0);
      return one;
    });
    const { heard, impacts, run, physics } = await setUp(...pile);
    impacts.listen();
    run(20);
    expect(heard.length).toBeGreaterThan(40);
    expect(heard.at(-1).time).toBeLessThan(10);
    expect(physics.stepped).toBe(false);
  }, 60000);

  test('settling at load is silent, and a later drop sounds both surfaces once, by its height', async () => {
    const puddle = put(new BoxGeometry(2, 0.2, 2), { area: true, surface: 'water' }, 5, 0, 0);
    const { heard, run, prop } = await setUp(crate(0, 2, 0), puddle);
    run(2);
    expect(heard).toEqual([]);
    for (const at of [v(1, 0.5, 0), v(5, 1.4, 0)]) {
      prop.body.setTranslation(at, true);
      run(2);
    }
    expect(heard.map(({ surface, against }) => `${surface} ${against}`)).toEqual([
      'wood stone',
      'wood water',
    ]);
    expect(heard[0].point.distanceTo(v(1, 0, 0))).toBeLessThan(0.25);
    expect(heard[1].impulse / (5 * Math.sqrt(2 * 9.81 * 1.2))).toBeCloseTo(0.95, 0.7);
    expect(heard[0].impulse).toBeLessThan(0.6 * heard[1].impulse);
  });

  test('sliding, pushed, rolling and riding props are silent', async () => {
    const barrel = put(new CylinderGeometry(0.3, 0.3, 0.8, 12).rotateX(Math.PI / 2), WOOD, 0, 0.3, 5);
    const pushed = put(new BoxGeometry(0.8, 0.8, 0.8), { ...WOOD, mass: 15 }, 0, 0.4, -1);
    const lift = put(new BoxGeometry(2, 0.2, 2), { body: 'moving' }, -9, 1, 0);
    const slider = crate(0, 0.2, 9);
    const { world, physics, heard, run } = await setUp(slider, barrel, pushed, lift, crate(-9, 1.3, 0));
    run(1);
    pushProp(physics.movers[0].body.collider(0), v(0, 0.15, 9), v(1, 0, 0), 20);
    physics.movers[1].body.setLinvel(v(3, 0, 0), true);
    physics.movers[1].body.setAngvel(v(0, 0, -10), true);
    world.addWalker({ position: v(0, 0, 0) }).move({ x: 0, z: -1.4 });
    run(5, () => {
      lift.position.y += [0, 1, 0, -1][Math.floor(world.time) % 4] / rate;
    });
    expect(Math.min(slider.position.x, barrel.position.x, -1 - pushed.position.z)).toBeGreaterThan(1);
    expect(heard.map(({ point, time }) => [...point, time].map((n) => n.toFixed(2)).join())).toEqual([]);
  });

  test('a held prop stops at a wall, without chatter, and is let go when left behind', async () => {
    const box = crate(0, 1.2, -1);
    const { grabs, grip, prop, run, heard, impacts } = await setUp(box, wall(-2));
    impacts.listen();
    grabs.take(grip, prop);
    grip.position.z = -2.5;
    run(3);
    expect(box.position.z).toBeCloseTo(-1.8, 1);
    expect(heard.length).toBe(1);
    grabs.snap();
    run(0.3);
    expect(box.position.z).toBeGreaterThan(-2);
    grip.position.z = -6;
    run(2);
    expect(grabs.holds(grip)).toBe(false);
    expect(box.position.z).toBeGreaterThan(-2);
  });

  test('the hardest throw of a small prop sounds on a sheet, and stays this side of it', async () => {
    for (const z of [-3, -3.07, -3.2, -3.45]) {
      const pebble = put(new BoxGeometry(0.06, 0.06, 0.06), { ...WOOD, mass: 0.2 }, 0, 1.2, -1);
      const { grabs, grip, prop, run, heard, impacts } = await setUp(pebble, wall(z));
      impacts.listen();
      grabs.take(grip, prop);
      grabs.release(grip, v(0, 0, -100), v(9, 3, 0));
      run(1);
      expect(pebble.position.z).toBeGreaterThan(z);
      expect(heard[0]).toMatchObject({ surface: 'wood', against: 'metal' });
    }
  });

  test('a held prop comes along, and is nothing to stand on', async () => {
    const box = crate(0, 1.2, -1);
    const { world, grabs, grip, prop, run, carrier } = await setUp(box, wall(-2));
    grabs.take(grip, prop);
    carrier.head.z = -10;
    grip.position.set(0, 0.2, -10);
    grabs.snap();
    const walker = world.addWalker({ position: v(0, 0.4, -10) });
    run(2, () => {
      grip.position.y += 1 / rate;
    });
    expect(box.position.distanceTo(grip.position)).toBeLessThan(0.1);
    expect(v(0, 0, -10).distanceTo(walker.position)).toBeLessThan(0.02);
  });

  test('what is too heavy, behind a wall or underfoot cannot be taken', async () => {
    const things = [crate(0, 0.2, -1, { mass: 80 }), crate(0, 0.2, -2.3), wall(-2)];
    const { grabs, grip, prop, carrier } = await setUp(...things);
    expect(grabs.picker.near(v(0, 0.45, -1))).toBe(prop);
    expect(grabs.take(grip, prop)).toBe(false);
    expect(grabs.picker.near(v(0, 0.45, -2.3))).toBeUndefined();
    expect(grabs.picker.pointed(v(0, 1, -2.3), v(0, -1, 0))).toBeUndefined();
    carrier.feet.set(0, 0.4, -1);
    expect(grabs.picker.near(v(0, 0.45, -1))).toBeUndefined();
  });

  test('each instance of a mesh is a prop with its mass and surface, drawn where it is carried', async () => {
    const { geometry, material, userData } = crate(0, 0, 0);
    const crates = Object.assign(new InstancedMesh(geometry, material, 3), { userData });
    crates.position.set(3, 0, 0);
    crates.rotation.y = Math.PI / 2;
    crates.setMatrixAt(0, new Matrix4().makeScale(0, 0, 0));
    for (const index of [1, 2]) crates.setMatrixAt(index, new Matrix4().makeTranslation(index, 0.2, 0));
    crates.computeBoundingSphere();
    const drawnAt = (index) => {
      const matrix = new Matrix4();
      crates.getMatrixAt(index, matrix);
      return crates.localToWorld(v(0, 0, 0).setFromMatrixPosition(matrix));
    };
    const { physics, grabs, grip, run, heard, impacts } = await setUp(crates);
    expect(physics.movers.map(({ body }) => Number(body.mass().toFixed(2)))).toEqual([5, 5]);
    run(1);
    impacts.listen();
    // A hold keeps the prop where it lay relative to the hand.
    const carriedTo = drawnAt(2).add(v(0, 0.8, -0.5));
    grabs.take(grip, grabs.picker.near(grip.position.set(3, 0.45, -2)));
    grip.position.set(3, 1.25, -2.5);
    run(1);
    expect(drawnAt(2).distanceTo(carriedTo)).toBeLessThan(0.02);
    expect(drawnAt(1).distanceTo(v(3, 0.2, -1))).toBeLessThan(0.02);
    expect(crates.boundingSphere.containsPoint(crates.worldToLocal(drawnAt(2)))).toBe(true);
    grabs.release(grip);
    run(1);
    expect(heard[0]).toMatchObject({ surface: 'wood', against: 'stone' });
  });

  test('a swing gives the recent velocity and spin', () => {
    const swing = createHandMotion();
    for (let frame = 0; frame <= rate; frame++) {
      const late = Math.max(0, frame / rate - 0.8);
      swing.add(v(4 * late, 0, 0), new Quaternion().setFromAxisAngle(v(0, 1, 0), -6 * late), 1 / rate);
    }
    const [velocity, spin] = [v(0, 0, 0), v(0, 0, 0)];
    swing.read(velocity, spin);
    expect(velocity.distanceTo(v(4, 0, 0)) + spin.distanceTo(v(0, -6, 0))).toBeLessThan(1e-6);
  });
});
