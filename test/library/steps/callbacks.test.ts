import { BoxGeometry, InstancedMesh, Matrix4, Mesh, MeshStandardMaterial, Raycaster, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { worldOf } from '../world/scenes.js';
import { openApp, slab } from './app.js';

const surfaces = (steps) => [...new Set(steps.map(({ surface }) => surface))];

test('`groundFilter` takes a mesh out of the ground and the walls, as long as it says so', async () => {
  const [deck, wall] = [slab('metal', { top: 0.1 }), new Mesh(new BoxGeometry(0.2, 30, 30)).translateX(-1)];
  const refused = new Set([deck, wall]);
  const app = await openApp([slab('wood'), deck, wall], { groundFilter: (mesh) => !refused.has(mesh) });
  const found = () => [
    app.run(0.5) && app.at(),
    app.footsteps.acoustics.occlusion({ x: -3, y: 0.2, z: 0 }, { x: 2, y: 1.6, z: 0 }),
  ];
  expect(found()).toEqual(['wood', 0]);
  refused.clear();
  expect(found()).toEqual(['metal', 1]);
  refused.add(deck);
  expect(found()).toEqual(['wood', 1]);
});

test("`resolveSurface` gets what three's Raycaster would give, and comes before every tag", async () => {
  const materials = Array.from({ length: 6 }, () => new MeshStandardMaterial());
  const blocks = new InstancedMesh(new BoxGeometry(), materials, 20);
  blocks.userData.surface = 'wood';
  for (let at = 0; at < 20; at++) blocks.setMatrixAt(at, new Matrix4().makeTranslation(at, -0.5, 0));
  const hits = [];
  function resolveSurface(hit) {
    hits.push(hit);
    return ['Lawn', 'sand', undefined][Math.floor(hit.instanceId / 3)];
  }
  const app = await openApp([blocks], { resolveSurface });
  const steps = app.walk(app.follow(), 6);
  expect(surfaces(steps)).toEqual(['grass', 'sand', 'wood']);
  expect([steps[0].source, steps[0].confidence, steps.at(-1).source]).toEqual(['app', 1, 'tag']);
  for (const { point, object, material, instanceId, faceIndex, face, uv } of hits) {
    const [theirs] = new Raycaster(point.clone().setY(1), new Vector3(0, -1, 0)).intersectObject(blocks);
    expect([object, material, instanceId, faceIndex]).toEqual([
      blocks,
      materials[2],
      theirs.instanceId,
      theirs.faceIndex,
    ]);
    expect([face.a, face.materialIndex, face.normal.y]).toEqual([theirs.face.a, 2, 1]);
    expect(uv.distanceTo(theirs.uv) + point.distanceTo(theirs.point)).toBeCloseTo(0);
  }
});

test('`filterStep` changes or drops a step before anyone hears of it', async () => {
  const floor = slab('wood');
  const filterStep = (step) => (step.foot === 'left' ? null : { ...step, surface: 'snow' });
  const app = await openApp([floor], { filterStep });
  const [hero, own] = [app.scene.add(new Mesh()).children.at(-1), []];
  const follower = app.footsteps.follow(hero);
  follower.on('footstep', (step) => own.push(step));
  const steps = app.walk(hero);
  expect([steps.length, surfaces(steps), own]).toEqual([3, ['snow'], steps]);
  expect([steps[0].object === floor, steps[0].follower === follower]).toEqual([true, true]);
  expect(structuredClone(steps)).toEqual(steps);
});

test('a callback that throws counts for nothing, with one warning each', async () => {
  const fail = () => {
    throw new Error('not ready');
  };
  const app = await openApp([slab('wood')], { groundFilter: fail, resolveSurface: fail, filterStep: fail });
  expect(surfaces(app.walk(app.follow()))).toEqual(['wood']);
  expect(app.warnings.map((warning) => /^`(\w+)` threw.*not ready/.exec(warning)[1])).toEqual([
    'groundFilter',
    'resolveSurface',
    'filterStep',
  ]);
  await expect(openApp([], { filterStep: true })).rejects.toThrow(
    'filterStep of createFootsteps must be a function',
  );
});

test('a world takes all three', async () => {
  const wall = new Mesh(new BoxGeometry(0.2, 9, 9)).translateX(1);
  const world = await worldOf([slab('wood'), wall], {
    groundFilter: (mesh) => mesh !== wall,
    resolveSurface: ({ point, face }) => (point.x > 2 && face.normal.y === 1 ? 'ice' : undefined),
    filterStep: (step) => Object.assign(step, { intensity: 0.25 }),
  });
  const [walker, steps] = [world.addWalker(), []];
  walker.on('footstep', (step) => steps.push(step));
  walker.move({ x: 1.4, z: 0 });
  for (let tick = 0; tick < 180; tick++) world.step(1 / 60);
  expect([surfaces(steps), steps[0].intensity]).toEqual([['wood', 'ice'], 0.25]);
  expect(world.createProbe().cast({ x: 9, y: 1, z: 0 }, { x: 9, y: -1, z: 0 }).surface).toBe('ice');
});
