import { AnimationMixer, Group, Mesh, MeshBasicMaterial, PerspectiveCamera, PlaneGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { loadByHead } from '../../../../src/library/steps/head/load-by-head.js';
import { walking } from '../../../support/head-traces.js';
import { createRig } from '../../../support/rigs.js';
import { createGaitClip } from '../../../support/rigs-clips.js';
import { box, floor, ramp, stairs, walkerIn, worldOf } from '../../world/scenes.js';
import { openApp } from '../app.js';

const HERTZ = 60;
const SEEDS = [1, 2, 3];
const between = (random, least, most) => least + (most - least) * random();
const slopesOf = (steps) => [...new Set(steps.map(({ slope }) => slope))];

/** Each source of steps crosses `objects` in a straight line, on ground as high as `heightAt(x, z, time)`. */
async function cross(source, objects, { from, angle, speed, metres, heightAt, frame = (_time) => {} }) {
  const way = { x: Math.cos(angle), z: Math.sin(angle) };
  const pace = source === 'skeleton' ? 1.2 : speed;
  const seconds = metres / pace;
  function at(time, gone = pace * time) {
    const [x, z] = [from + way.x * gone, way.z * gone];
    return { x, y: heightAt(x, z, time), z };
  }
  if (source === 'walker') {
    const { go, steps, world, walker } = await walkerIn(objects, HERTZ, at(0));
    walker.crouch(pace < 0.9);
    go(way.x * pace, way.z * pace, seconds, () => frame(world.time));
    return steps;
  }
  if (source === 'character' || source === 'footDown') {
    const world = await worldOf(objects);
    const character = world.addCharacter({ animated: source === 'footDown' });
    const steps = [];
    character.on('footstep', (step) => steps.push(step));
    for (let tick = 0; tick < seconds * HERTZ; tick++) {
      frame(world.time);
      const { x, y, z } = at(world.time);
      character.moveTo({ x, y, z }, { grounded: true });
      world.step(1 / HERTZ);
      const side = tick % 48 === 0 ? 0.1 : -0.1;
      if (source === 'footDown' && tick % 24 === 0)
        character.footDown(side > 0 ? 'right' : 'left', { x: x - way.z * side, y, z: z + way.x * side });
    }
    return steps;
  }
  const body = new Group();
  body.position.copy(at(0));
  body.rotation.y = Math.PI / 2 - angle;
  const { footsteps, run } = await openApp([...objects, body]);
  let animate = (_time, _seconds) => {};
  if (source === 'skeleton') {
    const rig = createRig();
    const mixer = new AnimationMixer(rig.model);
    mixer.clipAction(createGaitClip(rig).clip).play();
    footsteps.follow(body.add(rig.model));
    animate = (_, dt) => void mixer.update(dt);
  } else if (source === 'head') {
    const camera = new PerspectiveCamera();
    camera.position.y = 1.63;
    body.add(camera);
    footsteps.follow(camera, { tracked: true });
    await loadByHead();
  } else footsteps.follow(body, { height: 0 });
  return run(seconds, (time, dt) => {
    frame(time);
    body.position.copy(at(time));
    animate(time, dt);
  });
}

function hill(degrees) {
  const grade = Math.tan((degrees * Math.PI) / 180);
  return { objects: [floor(), ramp(degrees)], heightAt: (x) => Math.max(0, x - 1) * grade };
}

describe.each(['walker', 'character', 'footDown', 'pivot', 'head', 'skeleton'])('a %s', (source) => {
  test.each(SEEDS)('climbs from the first stair to the last, and comes down (seed %i)', async (seed) => {
    const random = createRandom(seed);
    const [rise, run, count] = [between(random, 0.12, 0.2), between(random, 0.25, 0.32), 12];
    const speed = [0.85, 1.4, 2.6][seed % 3];
    // Controllers glide over stairs.
    const heightAt = (x) => rise * Math.max(0, Math.min(count, (x - 1) / run + 0.5));
    for (const slope of ['up', 'down']) {
      const angle = between(random, -0.3, 0.3) + (slope === 'up' ? 0 : Math.PI);
      const from = (slope === 'up' ? -3 : 8) + random();
      const objects = [floor(), ...stairs(rise, run, count)];
      const steps = await cross(source, objects, { from, angle, speed, metres: 11, heightAt });
      const wanted = steps.map(({ position }, i) =>
        i > 0 && Math.abs(position.y - steps[i - 1].position.y) > 0.01 ? slope : undefined,
      );
      expect(wanted.filter(Boolean).length).toBeGreaterThan(2);
      expect(steps.map((step) => step.slope)).toEqual(wanted);
    }
  });

  test.each(SEEDS)('goes up and down a hillside, and is level across it (seed %i)', async (seed) => {
    const random = createRandom(seed);
    const [degrees, speed] = [between(random, 10, 35), between(random, 0.8, 3)];
    for (const [turn, slope] of [
      [0, 'up'],
      [1, undefined],
      [2, 'down'],
      [3, undefined],
    ] as const) {
      const { objects, heightAt } = hill(degrees);
      const angle = (turn * Math.PI) / 2 + between(random, -0.04, 0.04);
      const steps = await cross(source, objects, { from: 9, angle, speed, metres: 6, heightAt });
      expect(steps.length).toBeGreaterThan(3);
      expect(slopesOf(slope ? steps.slice(2) : steps)).toEqual([slope]);
    }
  });

  test.each(SEEDS)('finds no slope on a gentle grade, on bumps or on a lift (seed %i)', async (seed) => {
    const random = createRandom(seed);
    const path = { from: 2, angle: between(random, -1, 1), speed: between(random, 0.6, 4), metres: 7 };
    const bumps = new PlaneGeometry(20, 20, 60, 60).rotateX(-Math.PI / 2);
    const { position } = bumps.attributes;
    for (let i = 0; i < position.count; i++) position.setY(i, between(random, -0.03, 0.03));
    const lift = box([-12, 12], [-0.2, 0], [-12, 12], { body: 'moving' });
    const climb = between(random, 0.2, 1.5) * (seed % 2 ? 1 : -1);
    // It stops half-way, so that some footholds are from before the ride ended.
    const liftAt = (time) => climb * Math.min(time, 3.5 / path.speed);
    const frame = (time) => lift.position.setY(liftAt(time) - 0.1);
    for (const { objects, ...ground } of [
      hill(between(random, 0, 5)),
      { objects: [new Mesh(bumps, new MeshBasicMaterial())], heightAt: () => 0 },
      { objects: [lift], heightAt: (_x, _z, time) => liftAt(time), frame },
    ]) {
      const steps = await cross(source, objects, { ...path, ...ground });
      expect(steps.length).toBeGreaterThan(3);
      expect(slopesOf(steps)).toEqual([undefined]);
    }
  });
});

test('real steps of a tracked head climb the stairs that its rig is lifted over', async () => {
  const walk = walking({ count: 10 });
  const camera = new PerspectiveCamera();
  const rig = new Group().add(camera);
  const { x, z } = walk.at(walk.seconds).position;
  rig.rotation.y = Math.atan2(z, x);
  const { footsteps, run } = await openApp([floor(), ...stairs(0.15, 0.3, 30), rig]);
  footsteps.follow(camera, { tracked: true, height: 1.63 });
  await loadByHead();
  const steps = run(walk.seconds, (time) => {
    const { position, orientation } = walk.at(time);
    camera.position.copy(position);
    camera.quaternion.copy(orientation);
    rig.position.y = Math.max(0, (Math.hypot(position.x, position.z) - 0.85) / 2);
  });
  const climbed = steps.filter((step, i) => i > 0 && step.position.y > steps[i - 1].position.y + 0.01);
  expect(climbed.length).toBeGreaterThan(5);
  expect(steps.filter(({ slope }) => slope)).toEqual(climbed);
  expect(slopesOf(climbed)).toEqual(['up']);
});

test('height gained by a jump or a teleport is no slope', async () => {
  const { walker, go, steps, kinds } = await walkerIn([
    floor(),
    box([3, 9], [0, 0.5]),
    box([9, 30], [0, 0.7]),
  ]);
  go(2, 0, 1.1);
  walker.jump();
  go(2, 0, 3.2);
  expect(walker.position.y).toBeCloseTo(0.5, 2);
  walker.teleport({ x: 9.3, y: 0.7, z: 0 });
  go(2, 0, 2);
  expect(kinds()).toEqual(['walk', 'jump', 'land']);
  expect(slopesOf(steps)).toEqual([undefined]);
});
