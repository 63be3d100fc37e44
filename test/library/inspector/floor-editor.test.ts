import fc from 'fast-check';
import { Group, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/library/core/slices.js';
import { SCOPES } from '../../../src/library/inspector/edit/scopes.js';
import { findBoundary } from '../../../src/library/inspector/overlay/outline.js';
import { createCostMeter } from '../../../src/library/inspector/views/cost-rows.js';
import { createFollowerRows } from '../../../src/library/inspector/views/follower-rows.js';
import { buttonsOf, down, GROUNDS, meadow, openEditor, paint, sheet, slab } from './editing.js';

const SQUARES = [0, 4, 8, 12];
/** What has been set on each square of the meadow. */
const ruled = ({ at }, scale = 1) =>
  SQUARES.map((x) => at(scale * x))
    .map(({ surface, source }) => (source === 'rule' ? surface : '-'))
    .join(' ');

function covers(patches, x, z) {
  const [triangle, point] = [new Triangle(), new Vector3(x, 0, z)];
  return patches.some(({ positions }) => {
    for (let at = 0; at < positions.length; at += 9) {
      for (const [k, corner] of [triangle.a, triangle.b, triangle.c].entries())
        corner.fromArray(positions, at + 3 * k);
      if (triangle.containsPoint(point)) return true;
    }
    return false;
  });
}

function stroke({ editor }, surface, widthMetres, ...places) {
  editor.setTool('paint');
  Object.assign(editor.painter, { surface, widthMetres });
  for (const [x, z] of places) {
    editor.point(down(x, z));
    editor.painter.paintAt(editor.pointed?.spot);
  }
  editor.setTool('select');
}

describe.each(Object.keys(GROUNDS))('in a %s', (ground) => {
  test('each scope changes the place pointed at and keeps narrower work elsewhere, and undo retraces them', async () => {
    const app = await openEditor(meadow(), { ground });
    const steps = [
      [0, 'patch', 'ice', 'ice - - -'],
      [8, 'colour', 'mud', 'ice - mud mud'],
      [0, 'colour', 'sand', 'sand - sand sand'],
      [12, 'object', 'tile', 'sand - sand tile'],
      [0, 'material', 'snow', 'snow snow snow tile'],
      [12, 'material', 'wood', 'wood wood wood wood'],
    ];
    for (const [x, scope, surface, heard] of steps) {
      await app.set(x, scope, surface);
      expect(ruled(app)).toBe(heard);
    }
    for (const [, , , heard] of steps.reverse()) {
      expect(ruled(app)).toBe(heard);
      app.corrections.undo();
    }
    expect(ruled(app)).toBe('- - - -');
  });

  test('a patch crosses meshes, stops at another colour, holds at another size, and can be guessed again', async () => {
    const app = await openEditor(meadow(), { ground });
    await app.set(8, 'patch', 'ice');
    expect(ruled(app)).toBe('- - ice ice');
    expect([app.at(6.05, 1.95).surface, app.at(13.95, -1.95).surface]).toEqual(['ice', 'ice']);
    const larger = new Group().add(...meadow());
    larger.scale.setScalar(3);
    expect(ruled(await openEditor([larger], { ground, surfaces: app.engine.resolver.options }), 3)).toBe(
      '- - ice ice',
    );
    await app.editor.select(app.editor.model.targetAt(down(12.7)));
    expect(app.editor.selection.scope).toBe('patch');
    buttonsOf(app.form())['Guess again'].run();
    expect(app.engine.resolver.options.rules).toEqual({});
  });

  test('whatever was set before, the outline is exactly what then changes', async () => {
    const app = await openEditor(meadow(), { ground });
    const places = SQUARES.flatMap((x) => [-1.3, 0.5].map((z) => [x + 0.13, z]));
    const action = fc.tuple(fc.constantFrom(...SQUARES), fc.constantFrom(...SCOPES, 'path'));
    await fc.assert(
      fc.asyncProperty(fc.array(action, { minLength: 2, maxLength: 5 }), async (actions) => {
        while (app.corrections.canUndo) app.corrections.undo();
        for (const [at, [x, scope]] of actions.entries()) {
          const surface = ['ice', 'mud', 'tile', 'snow', 'metal'][at];
          await app.settle();
          if (scope === 'path') {
            stroke(app, surface, 1, [x - 1, 0.5], [x + 1, 0.5]);
            continue;
          }
          await app.editor.select(app.editor.model.targetAt(down(x)), scope);
          const { patches } = await app.until(() => app.editor.reach);
          const before = places.map((place) => app.at(...place).surface);
          app.editor.set(surface);
          expect(app.at(x).surface).toBe(surface);
          expect(places.map((place) => app.at(...place).surface)).toEqual(
            places.map((place, i) => (covers(patches, ...place) ? surface : before[i])),
          );
        }
      }),
      { seed: 3, numRuns: 12 },
    );
  });

  test('the brush paints a path on the mesh where it began, as one edit, and the tint shows it', async () => {
    const app = await openEditor(
      [sheet(20, 10, paint({ name: 'grass' }), 'Lawn'), slab(12, 10, paint({ name: 'wood' }))],
      { ground },
    );
    stroke(app, 'gravel', 2, [-5, 0], [0, 0], [0, 3], [12, 3], [8, -4]);
    const heard = [
      [-3, 0.9],
      [-3, 1.1],
      [0.9, 2],
      [12, 3],
      [4, -0.5],
      [8, -4],
    ].map((place) => app.at(...place).surface);
    expect(heard).toEqual(['gravel', 'grass', 'gravel', 'wood', 'grass', 'gravel']);
    await app.settle();
    const path = app.editor.model.floors.find(({ surface }) => surface === 'gravel');
    // Eight metres by two, its round ends and corner, and a dab.
    expect(path.squareMetres / (15 + 2.25 * Math.PI)).toBeCloseTo(1, 1);
    const edges = finish(
      findBoundary(
        app.editor.model.floors
          .flatMap(({ patches }) => patches.filter(({ part }) => part.object.name))
          .map(({ positions }) => positions),
      ),
    );
    expect(edges.reduce((sum, [a, b]) => sum + a.distanceTo(b), 0)).toBeCloseTo(60);
    app.corrections.undo();
    expect([app.at(-3, 0).surface, app.corrections.canUndo]).toEqual(['grass', false]);
  });
});

test('a check goes through the doubtful floors, largest first, and leaves none guessed', async () => {
  const named = slab(20, 9, paint({ name: 'oak' }));
  const app = await openEditor([...meadow(), named, slab(22, 0.6, paint({ name: 'mat7', color: 'purple' }))]);
  const { editor, form, framed, played, until } = app;
  buttonsOf(form())['Check the guesses'].run();
  await until(() => editor.check);
  const answers = () => form().find(({ key }) => key === 'answers').buttons;
  expect(answers().map(({ label }) => label)).toEqual([
    expect.stringMatching(/^grass \d+%$/),
    expect.any(String),
    expect.any(String),
  ]);
  expect(form()[0].picture[1]).toBeGreaterThan(form()[0].picture[0]);
  answers()[0].run();
  buttonsOf(form()).mud.run();
  expect([framed, played, ruled(app)]).toEqual([
    ['Green ground', 'Brown ground'],
    ['grass', 'mud'],
    'grass mud grass grass',
  ]);
  await app.settle();
  expect(form()[1].read()).toMatch(/^2 floors \(9.6 m²\) are still guessed/);
  const before = [20, 22].map((x) => app.at(x, 0).surface);
  buttonsOf(form())['Keep those guesses'].run();
  await until(() => form()[1].read() === 'Every floor is set.');
  expect([20, 22].map((x) => app.at(x, 0))).toMatchObject(
    before.map((surface) => ({ surface, source: 'rule' })),
  );
});

test('keeping the guesses changes no sound, where names, tags and colours share one material', async () => {
  const [a, b] = meadow();
  const copy = (name, z, userData = {}) => Object.assign(b.clone().translateZ(z), { name, userData });
  const app = await openEditor([
    a,
    b,
    copy('Jetty_wood', 5),
    copy('Drift_snow', 10),
    copy('Pier_wood', 15),
    copy('Rink', 20, { surface: 'ice' }),
  ]);
  const heard = () => [...SQUARES.map((x) => app.at(x)), ...[5, 10, 15, 20].map((z) => app.at(12, z))];
  const before = heard().map(({ surface }) => surface);
  await app.editor.keep(app.editor.model.floors.filter(({ isGuessed }) => isGuessed));
  expect(heard()).toMatchObject(
    before.map((surface) => ({ surface, source: surface === 'ice' ? 'tag' : 'rule' })),
  );
});

test('a surface is said to be guessed or set, and in no other word', async () => {
  const app = await openEditor([
    ...meadow(),
    slab(20, 2),
    slab(22, 2, paint({ name: 'oak' })),
    slab(24, 2, paint(), '', { surface: 'snow' }),
  ]);
  await app.set(4, undefined, 'mud');
  const said = [];
  for (const x of [0, 4, 20, 22, 24]) {
    await app.editor.select(app.editor.model.targetAt(down(x)));
    said.push(app.form().find(({ key }) => key === 'selection').note);
    const words = JSON.stringify(app.form(), (key, value) =>
      key === 'picture' || key === 'key' ? undefined : value,
    );
    expect(words).not.toMatch(/default|untagged|\bauto|unsure|\brule|assign/i);
  }
  expect(said).toEqual([
    expect.stringMatching(/^grass, guessed from its look, \d+% sure$/),
    'mud, set here',
    'stone, guessed with little to go on',
    'wood, guessed from the material’s name',
    'snow, set by a tag',
  ]);
});

test('corrections outlast an app that replaces its own rules', async () => {
  const app = await openEditor(meadow());
  await app.set(4, 'colour', 'mud');
  app.footsteps.setSurfaces({ parents: { moss: 'grass' }, rules: { objects: { B: 'moss' } } });
  await app.settle();
  expect(ruled(app)).toBe('- mud - moss');
  expect(JSON.parse(app.corrections.toCode())).toMatchObject({
    parents: { moss: 'grass' },
    rules: { objects: { B: 'moss' }, looks: [{ surface: 'mud' }] },
  });
});

test('each follower is explained, and the largest meshes are named', async () => {
  const dense = sheet(4, 4, paint(), 'Dense').translateX(10);
  dense.geometry = new dense.geometry.constructor(4, 4, 50, 50).rotateX(-Math.PI / 2);
  const { scene, footsteps, engine, editor } = await openEditor([
    slab(0, 4, paint(), 'Jetty', { surface: 'wood' }),
    dense,
  ]);
  const rows = createFollowerRows(engine);
  expect(rows()[0].text).toMatch(/Nothing is followed/);
  for (const [name, x] of [
    ['Hero', 0],
    ['Ghost', 30],
  ]) {
    const body = Object.assign(new Group(), { name }).translateX(x);
    scene.add(body);
    footsteps.follow(body, { height: 0 });
  }
  for (let frame = 0; frame < 5; frame++) footsteps.update(0.02);
  expect(rows().map(({ text }) => text)).toEqual([
    expect.stringMatching(/"Hero" stands on "Jetty".*wood/),
    expect.stringMatching(/"Ghost" has no ground/),
  ]);
  const meter = createCostMeter(engine, editor.model.survey);
  expect(meter.rows()).toMatchObject([{ name: 'Dense', note: '5,000 triangles' }, { name: 'Jetty' }]);
  meter.dispose();
  const timed = createCostMeter(engine, editor.model.survey);
  engine.setup.scheduler.onCost({ mesh: scene.children[0] }, 40);
  expect(timed.rows()[0]).toMatchObject({ name: 'Jetty', note: expect.stringMatching(/ms a second/) });
  timed.dispose();
  expect(engine.setup.scheduler.onCost).toBeUndefined();
});
