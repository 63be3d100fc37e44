import fc from 'fast-check';
import { BoxGeometry, Group } from 'three';
import { expect, onTestFinished, test } from 'vitest';
import { createWorld } from '../../../src/library/world/world.js';
import { createLoop } from '../../../src/sandbox/loop/loop.js';
import { TOOLS } from '../../../src/sandbox/tools/definitions.js';
import { createTools } from '../../../src/sandbox/tools/tools.js';
import { plane, tagged } from '../../library/world/physics/meshes.js';

function box(size, position, tags) {
  const mesh = tagged(new BoxGeometry(...size), tags);
  mesh.position.set(...position);
  return mesh;
}

const wall = (z, tags) => box([8, 8, 0.002], [0, 0, z], tags);

function run(tools, seconds, hertz = 60) {
  for (let tick = 0; tick < Math.round(seconds * hertz); tick++) tools.tick(1 / hertz);
}

function use(tools, seconds = 0.5, hertz = 60) {
  tools.pull();
  tools.release();
  run(tools, seconds, hertz);
}

function holding(name) {
  const tools = createTools();
  tools.select(name);
  run(tools, 1);
  return tools;
}

async function range(name, ...meshes) {
  const world = await createWorld(new Group().add(...meshes));
  onTestFinished(world.dispose);
  const tools = holding(name);
  const hits = [];
  tools.enter(world);
  tools.on('hit', (hit) => hits.push({ ...hit, point: hit.point.clone() }));
  return { world, tools, hits };
}

test('any input keeps ammunition conserved and the states legal', () => {
  const legal = [
    'idle fire',
    'fire idle',
    'idle reload',
    'reload idle',
    'idle unequip',
    'unequip equip',
    'equip idle',
  ];
  const action = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constant('tick'), fc.constantFrom(1 / 120, 1 / 60, 0.1, 0.7, 6)) },
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom('pull', 'pull', 'pull', 'release', 'reload')) },
    fc.tuple(fc.constant('select'), fc.constantFrom(...TOOLS.map(({ name }) => name))),
    fc.tuple(fc.constant('cycle'), fc.integer({ min: -9, max: 9 })),
  );
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(action, { maxLength: 300, size: 'max' }), (actions) => {
      const tools = createTools();
      const left = { hands: 0, knife: 0, pistol: 30, rifle: 150 };
      let { state, tool } = tools;
      tools.on('state', (next) => {
        seen.add(`${state} ${next}`);
        if (!legal.includes(`${state} ${next}`)) throw new Error(`${state} led to ${next}`);
        if (tools.tool !== tool && next !== 'equip') throw new Error(`The tool changed in ${next}`);
        ({ state, tool } = tools);
      });
      tools.on('shot', () => {
        if (state !== 'fire' || tool.name === 'hands') throw new Error(`${tool.name} shot in ${state}`);
        if (tool.ammunition) left[tool.name]--;
      });
      return actions.every(([name, argument]) => {
        tools[name](argument);
        const { rounds, spare, progress } = tools;
        const fits = rounds >= 0 && spare >= 0 && rounds <= (tool.ammunition?.rounds ?? 0);
        return fits && rounds + spare === left[tool.name] && progress >= 0 && progress <= 1;
      });
    }),
    { numRuns: 300 },
  );
  expect([...seen].sort()).toEqual(legal.sort());
});

test('a reload does nothing when full, refuses all else, and takes only what is spare', () => {
  const tools = holding('pistol');
  const readout = () => `${tools.tool.name} ${tools.state} ${tools.rounds} / ${tools.spare}`;
  let dry = 0;
  tools.on('dry', () => dry++);
  tools.reload();
  run(tools, 0.1);
  expect(readout()).toBe('pistol idle 10 / 20');
  for (let shot = 0; shot < 3; shot++) use(tools);
  tools.reload();
  run(tools, 0.1);
  expect(tools.select('knife')).toBe(false);
  use(tools, 2);
  expect(readout()).toBe('pistol idle 10 / 17');
  for (let shot = 0; shot < 11; shot++) use(tools);
  expect([readout(), dry]).toEqual(['pistol reload 0 / 17', 1]);
  run(tools, 2);
  for (let shot = 0; shot < 11; shot++) use(tools, 2);
  expect(readout()).toBe('pistol idle 7 / 0');
  for (let shot = 0; shot < 8; shot++) use(tools);
  expect([readout(), dry]).toEqual(['pistol idle 0 / 0', 3]);
  expect([tools.refill(), tools.refill(), readout()]).toEqual([true, false, 'pistol idle 10 / 20']);
  expect(() => tools.select('spoon')).toThrow('no tool "spoon"');
});

test.each([5, 30, 60, 72, 90, 120, 144])(
  'at %i Hz a held rifle fires 40 in 4 s, and a held pistol 1',
  (hertz) => {
    const rounds = ['rifle', 'pistol'].map((name) => {
      const tools = holding(name);
      tools.pull();
      run(tools, 4, hertz);
      return tools.rounds;
    });
    expect(rounds).toEqual([10, 9]);
  },
);

test('a pause mid-reload and mid-flight resumes exactly', () => {
  function play(pauseAt) {
    const tools = holding('pistol');
    const loop = createLoop({ tickRate: 64 });
    const trace = [];
    let now = 0;
    use(tools, 0.1);
    tools.reload();
    loop.add({
      name: 'tools',
      tick(seconds) {
        tools.tick(seconds);
        trace.push([tools.state, tools.progress, tools.rounds, tools.projectiles[0].position.z]);
      },
    });
    for (let frame = 0; trace.length < 128; frame++) {
      loop.paused = frame >= pauseAt && frame < pauseAt + 500;
      if (loop.paused) expect(tools.state).toBe('reload');
      now += 1 / 64;
      loop.frame(now);
    }
    return trace;
  }
  expect(play(40)).toEqual(play(Infinity));
});

test('a projectile flies 280 m in its 4 s, and hits a 2 mm wall once from any distance at any rate', async () => {
  const { tools, hits } = await range('pistol', wall(0, { surface: 'wood' }));
  const shoot = (metres, hertz) => {
    hits.length = 0;
    tools.refill();
    tools.aim.eyes.copy(tools.aim.origin.set(0, 0, metres));
    use(tools, 4.3, hertz);
    expect(tools.projectiles).toEqual([]);
    return hits.map(({ surface, damage }) => [surface, damage]);
  };
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 27990 }),
      fc.integer({ min: 10, max: 144 }),
      (centimetres, hertz) => {
        expect(shoot(centimetres / 100, hertz)).toEqual([['wood', 15]]);
      },
    ),
  );
  expect(shoot(280.1, 60)).toEqual([]);
});

test('an oncoming wall cannot step over a projectile', async () => {
  const door = wall(-20, { body: 'moving' });
  const { world, tools, hits } = await range('pistol', door);
  for (let trial = 0; trial < 30; trial++) {
    door.position.z = -20 - trial * 0.047;
    tools.refill();
    tools.pull();
    for (let tick = 0; tick < 30; tick++) {
      door.position.z += 15 / 60;
      world.step(1 / 60);
      tools.tick(1 / 60);
    }
  }
  expect(hits).toHaveLength(30);
});

test('the knife reaches a thin post off its line, but nothing far off or behind a wall', async () => {
  const post = box([0.02, 2, 0.02], [20.15, 0, -1.2], { surface: 'metal' });
  const { tools, hits } = await range(
    'knife',
    post,
    wall(-0.5, { surface: 'wood' }),
    wall(-0.6, { surface: 'glass' }),
  );
  const stab = (x, z, eyesZ = z) => {
    tools.aim.origin.set(x, 0, z);
    tools.aim.eyes.set(x, 0, eyesZ);
    use(tools);
    return hits.splice(0).map(({ surface, damage }) => `${surface} ${damage}`);
  };
  expect(stab(20, 0)).toEqual(['metal 40']);
  expect(stab(20, 0.5)).toEqual([]);
  expect(stab(0, 0)).toEqual(['wood 40']);
  expect(stab(0, -0.55, 0)).toEqual(['wood 40']);
});

test.each(['knife', 'pistol', 'rifle'])(
  'the %s meets water, and neither a room nor the player',
  async (name) => {
    const pond = box([2, 0.4, 2], [0, 0, 0], { area: true, surface: 'water' });
    const room = box([30, 1, 30], [0, 0.2, 0], { area: true, reverb: 'hall' });
    const { world, tools, hits } = await range(name, tagged(plane(40), { surface: 'sand' }), pond, room);
    tools.aim.direction.set(0, -1, 0);
    for (const x of [0, 5]) {
      tools.enter(world, world.addWalker({ position: { x, y: 0, z: 0 } }));
      world.step(1 / 60);
      tools.aim.eyes.set(x, 2.5, 0);
      tools.aim.origin.set(x, 1.4, 0);
      use(tools);
    }
    expect(hits).toMatchObject([
      { surface: 'water', object: { id: pond.id }, collider: null, point: { y: expect.closeTo(0.2) } },
      { surface: 'sand', point: { y: expect.closeTo(0) } },
    ]);
  },
);

test.each(['knife', 'pistol', 'rifle'])(
  'the %s meets another walker, wherever that has walked to',
  async (name) => {
    const { world, tools, hits } = await range(name, tagged(plane(40), { surface: 'sand' }));
    const other = world.addWalker({ position: { x: -3, y: 0, z: -0.7 } });
    other.move({ x: 1.5, z: 0 });
    while (other.position.x < 0) world.step(1 / 60);
    tools.aim.direction.set(0, 0, -1);
    tools.aim.origin.copy(tools.aim.eyes.set(0, 1.2, 0));
    use(tools);
    expect(hits).toMatchObject([{ object: { id: other.object.id }, point: { z: expect.closeTo(-0.45, 1) } }]);
  },
);

test('a new level forgets what was flying', async () => {
  const { world, tools } = await range('pistol', wall(-200));
  use(tools);
  expect(tools.projectiles).toHaveLength(1);
  tools.enter(world);
  expect(tools.projectiles).toEqual([]);
});
