import { Group, MeshStandardMaterial, PerspectiveCamera } from 'three';
import { describe, expect, test } from 'vitest';
import { createRig } from '../../../support/rigs.js';
import { floor, worldOf } from '../../world/scenes.js';
import { openApp, slab } from '../app.js';

const set = (target, values) => Object.assign(target, values);
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

async function openHero(objects, options = {}, following = {}, hero = new Group()) {
  const app = await openApp([...objects, set(hero, { name: 'Hero' })], options);
  return { ...app, hero, follower: app.footsteps.follow(hero, following) };
}

test('a step, `surfaceAt` and `explain` say who, on what, and how sure', async () => {
  const [oak, lawn] = [{ name: 'Oak' }, { color: '#4f8f3a' }].map(
    (values) => new MeshStandardMaterial(values),
  );
  const floors = [
    slab('snow'),
    set(slab(), { material: oak, name: 'Porch' }),
    set(slab(), { material: lawn }),
    slab(),
  ];
  const app = await openHero(floors.map((each, at) => each.translateX(100 * at)));
  expect(app.follower.explain().text).toContain('`footsteps.update(seconds)`');
  const found = floors.map((object) => {
    app.hero.position.copy(object.position);
    const step = app.walk(app.hero, 2).at(-1);
    const [hit, explanation] = [app.footsteps.surfaceAt(step.position), app.follower.explain()];
    for (const each of [hit, explanation])
      expect([each.object, each.material, each.surface, each.confidence]).toEqual([
        object,
        step.material,
        step.surface,
        step.confidence,
      ]);
    expect([step.follower === app.follower, step.material === object.material]).toEqual([true, true]);
    expect(structuredClone([step, hit, explanation])).toEqual([step, hit, explanation]);
    return explanation;
  });
  expect(found.map(({ confidence }) => confidence)).toEqual([1, 0.9, expect.closeTo(0.7, 0), 0]);
  expect(found[1].text).toMatch(
    /^"Hero" stands on "Porch" \(material "Oak"\), which sounds as wood.*userData\.surface/,
  );
});

test.each([
  ['is hidden: tag it', (deck) => set(deck, { visible: false })],
  ["is on a layer that the listener's camera", (deck) => deck.layers.set(5)],
  ['is refused by `groundFilter`', (deck) => set(deck.userData, { isGizmo: true })],
  ['is tagged `body: "none"`', (deck) => set(deck.userData, { body: 'none' })],
  ['is taken for foliage', (deck) => set(deck.userData, { role: 'foliage' })],
  ['cannot be read', (deck) => (set(deck, { geometry: deck.geometry.clone() }).geometry.index.array = null)],
])('with no ground it names the floor that %s', async (reason, change) => {
  const deck = set(slab('wood'), { name: 'Deck' });
  const app = await openHero([deck], {
    listener: new PerspectiveCamera(),
    groundFilter: (mesh) => !mesh.userData.isGizmo,
  });
  change(deck);
  app.run(0.5);
  expect(app.walk(app.hero)).toEqual([]);
  expect(app.follower.explain()).toEqual({ text: expect.stringContaining(`"Deck" is there, but ${reason}`) });
});

test('it tells of flight, of feet that do not step, of a dropped step and of disposal', async () => {
  const flier = await openHero([set(slab('wood'), { name: 'Deck' })], {}, {}, new Group().translateY(9));
  const statue = await openHero([slab('wood')], {}, {}, createRig().model);
  const muted = await openHero([slab('wood')], { filterStep: () => null });
  const texts = [flier, statue, muted].map(
    ({ walk, hero, follower }) => walk(hero).length || follower.explain().text,
  );
  muted.footsteps.dispose();
  expect([...texts, muted.follower.explain().text]).toEqual(
    containing('9.00 m above "Deck"', 'feet do not step', '`filterStep` dropped', 'no longer followed'),
  );
});

test('a layer counts once the camera draws it, and a collider on any layer', async () => {
  const [listener, overlay] = [new PerspectiveCamera(), slab('metal', { top: 0.1 })];
  overlay.layers.set(3);
  const app = await openApp([slab('wood'), overlay], { listener });
  const after = (change) => [change(), app.run(0.5), app.at()][2];
  const world = await worldOf([slab('wood'), overlay.clone()], { listener, audio: false });
  expect([
    world.surfaceAt({ x: 0, y: 1, z: 0 }).surface,
    app.at(),
    after(() => listener.layers.enable(3)),
    after(() => listener.layers.disable(3)),
    after(() => set(overlay.userData, { role: 'collider' })),
  ]).toEqual(['wood', 'wood', 'metal', 'wood', 'metal']);
});

test('a camera that an app leaves on the layer of its last pass still draws the level', async () => {
  const listener = new PerspectiveCamera();
  const app = await openApp([slab('wood')], { listener });
  listener.layers.set(1);
  expect(app.walk(app.follow())).toHaveLength(6);
});

describe('a follower that is not there', () => {
  test.each([
    ['is hidden', (hero, is) => set(hero, { visible: !is })],
    ['is under Group', (hero, is) => set(hero.parent, { visible: !is })],
    ['has been removed', (hero, is, group) => (is ? hero.removeFromParent() : group.add(hero))],
  ])('is silent while it %s', async (reason, change) => {
    const group = new Group();
    const app = await openHero([slab('wood'), group]);
    group.add(app.hero);
    app.walk(app.hero, 1);
    change(app.hero, true, group);
    expect([app.walk(app.hero), app.follower.explain().text]).toEqual([
      [],
      expect.stringContaining(`"Hero" ${reason}`),
    ]);
    change(app.hero, false, group);
    expect([app.walk(app.hero).length > 4, app.warnings]).toEqual([true, []]);
  });

  test('is warned of if it has never been shown', async () => {
    const app = await openHero([slab('wood')], {}, {}, set(new Group(), { visible: false }));
    expect([app.walk(app.hero), app.warnings]).toEqual([[], containing('`own: true`')]);
  });

  test("still sounds if it is the player's own unseen body, blinks, or was never added", async () => {
    const listener = new PerspectiveCamera().translateY(1.6);
    const app = await openApp([slab('wood')], { listener });
    const [body, own, blinker] = [0, 5, 9].map((z) =>
      app.scene.add(new Group().translateZ(z)).children.at(-1),
    );
    const loose = new Group().translateZ(-5);
    body.visible = own.visible = false;
    const counts = [body, own, blinker, loose].map((object) => {
      const steps = [];
      app.footsteps
        .follow(object, { own: object === own || undefined })
        .on('footstep', (step) => steps.push(step));
      return steps;
    });
    app.run(10, (time) => {
      for (const object of [body, own, blinker, loose, listener]) object.position.x = 1.4 * time;
      blinker.visible = time % 0.2 < 0.1;
    });
    expect(counts.map(({ length }) => length)).toEqual([19, 19, expect.closeTo(10, -1), 19]);
  });
});

test('of a great crowd, only the nearest to the listener step', async () => {
  const app = await openApp([slab('wood', { size: 900 })], { listener: new PerspectiveCamera() });
  const crowd = Array.from({ length: 260 }, (_, at) => app.footsteps.follow(new Group().translateZ(at)));
  const steps = app.run(2, (_, dt) => crowd.map(({ object }) => object.translateX(1.4 * dt)));
  expect(new Set(steps.map(({ follower }) => crowd.indexOf(follower)))).toEqual(
    new Set(crowd.slice(0, 128).keys()),
  );
  expect(crowd[259].explain().text).toContain('128 followers are nearer');
  for (const { object } of crowd.slice(0, 200)) object.visible = false;
  const later = app.run(4, (_, dt) => crowd.map(({ object }) => object.translateX(1.4 * dt)));
  expect(new Set(later.map(({ follower }) => follower)).size).toBe(60);
});

describe('the seconds of a frame', () => {
  test.each([
    ['milliseconds', (frame) => 16.7 + 0.1 * (frame % 3)],
    ['a timestamp', (frame) => 90_000 + 16.7 * frame],
    ['a timestamp', (frame) => frame / 60],
  ])('that are %s are warned of by name, once, and make no flood', async (name, secondsAt) => {
    const app = await openHero([slab('wood')]);
    const world = await worldOf([floor()]);
    const [steps, warnings] = [[], []];
    for (const { footsteps } of [app, world]) footsteps.on('footstep', (step) => steps.push(step));
    world.footsteps.on('warning', (warning) => warnings.push(warning));
    world.addWalker().move({ x: 0.5, z: 0 });
    for (let frame = 0; frame < 120; frame++) {
      app.hero.translateX(1.4 / 60);
      app.footsteps.update(secondsAt(frame));
      world.step(secondsAt(frame));
      expect(steps.splice(0).length).toBeLessThan(3);
    }
    expect([...app.warnings, ...warnings]).toEqual(
      containing(`footsteps.update is being given ${name}`, `world.step is being given ${name}`),
    );
    expect(app.follower.explain().text).toContain(name);
  });

  test('of ten seconds make one step at most, and the walk goes on', async () => {
    const app = await openHero([slab('wood')]);
    app.walk(app.hero, 1);
    app.footsteps.update(-0.004);
    const stalled = app.run(10, () => app.hero.translateX(14), 0.1);
    expect([stalled.length < 2, app.walk(app.hero, 1).map(({ kind }) => kind), app.warnings]).toEqual([
      true,
      ['walk', 'walk'],
      [],
    ]);

    const world = await worldOf([slab('wood')]);
    const [walker, steps] = [world.addWalker(), []];
    walker.on('footstep', (step) => steps.push(step));
    walker.move({ x: 1.4, z: 0 });
    world.step(1e6);
    expect([steps.length < 2, Math.round(walker.position.x), Math.round(world.time)]).toEqual([
      true,
      14,
      1e6,
    ]);
  });
});

test('unknown options, and rules that match nothing, are named with what was likely meant', async () => {
  const deck = set(slab(), { name: 'Deck', material: new MeshStandardMaterial({ name: 'Paint.002' }) });
  const rules = { objects: { Dekc: 'wood', Late: 'ice' }, materials: { 'paint.002': 'sand', Paint: 'mud' } };
  const app = await openHero(
    [deck],
    { listner: deck, surfaces: { rules, layers: { roofs: 'tile' }, defualtSurface: 'ice' } },
    { footware: 'boots' },
  );
  app.run(0.5);
  app.scene.add(set(new Group(), { name: 'Late' }));
  app.walk(app.hero);
  expect(app.warnings).toEqual(
    [
      /"listner".*"listener"/,
      /"defualtSurface".*"defaultSurface"/,
      /"footware".*"footwear"/,
      /object "Dekc".*"Deck"/,
      /material "Paint".*Paint\.002/,
      /layer "roofs"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  const world = await worldOf([floor()], { unitsPerMeter: 100 });
  const warnings = [];
  world.footsteps.on('warning', (warning) => warnings.push(warning));
  world.addWalker({ postion: {} });
  expect(warnings).toEqual(containing('createWorld has no option "unitsPerMeter"', '"position"'));
});
