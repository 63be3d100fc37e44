// A baked model, with guesses off, must sound as the level did.
import fc from 'fast-check';
import sharp from 'sharp';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { describe, expect, test } from 'vitest';
import { bake, errorsIn, measureAgreement, openInSandbox, sourceOf } from '../../support/baking.js';
import { block, skySphere } from '../level/scenes.js';
import { bakeAndOpen, everywhere, IN_METRES, jsonOf, modelOf, sheet, strip } from './models.js';

const tagsOf = ({ materials, meshes, nodes }, name) =>
  meshes[nodes.find((node) => node.name === name).mesh].primitives.map(
    ({ material }) => materials[material]?.extras,
  );

const withMaterials = (settings) => (document, primitives) => {
  for (const [at, set] of settings.entries())
    if (set) primitives[at].setMaterial(set(document.createMaterial()));
};
const clear = (material) => material.setAlphaMode('BLEND').setBaseColorFactor([0.2, 0.2, 0.2, 0.5]);
const green = (material) => material.setBaseColorFactor([0.1, 0.4, 0.05, 1]).setMetallicFactor(0);

function stepsAcross(world, from, seconds = 3) {
  const walker = world.addWalker({ position: from });
  const steps = [];
  walker.on('footstep', ({ surface, depth, rustle, position }) =>
    steps.push({ surface, depth, rustle, position }),
  );
  walker.move({ x: 1.4, z: 0 });
  for (let tick = 0; tick < 60 * seconds; tick++) world.step(1 / 60);
  return steps;
}

test('a look, a foreign name, a rule and the default all become stated tags', async () => {
  const parts = ['Part', 'Suelo madera', 'Ruled', 'Other'].map((name, at) =>
    sheet(name, 8, 1, [8 * at, 0, 0]),
  );
  const model = await modelOf(parts, { build: withMaterials([green]) });
  const { heardAt, after, app, json, report } = await bakeAndOpen(model, {
    rules: { objects: { Ruled: 'snow' } },
  });
  for (const [at, surface] of ['grass', 'wood', 'snow', 'stone'].entries()) {
    expect(heardAt(8 * at, 0)).toEqual(everywhere(surface));
    for (const each of [after, app]) expect(each.surfaceAt({ x: 8 * at, y: 0, z: 0 }).source).toBe('tag');
    expect(json.nodes[at].extras).toEqual({ surface });
  }
  expect(parts.map(({ name }) => tagsOf(json, name)[0].baked)).toEqual(['look', 'name', 'set', 'default']);
  expect(report.floors.find(({ surface }) => surface === 'snow')).toMatchObject({
    squareMetres: 64,
    isGuessed: false,
    confidence: 1,
  });
});

test('water, foliage, a sky and a collider keep their roles, and steps are the same', async () => {
  const bush = block([-3, 0, 0], [1, 1, 1], 'Bush');
  const parts = [
    sheet('Sand', 20),
    sheet('Water', 2, 1, [0, 0.3, 0]),
    bush,
    skySphere(60),
    sheet('Navmesh', 20),
  ];
  parts[3].name = 'Sky';
  const { json, before, after, heardAt } = await bakeAndOpen(await modelOf(parts));
  expect(parts.map(({ name }) => tagsOf(json, name)[0].role)).toEqual([
    undefined,
    'water',
    'foliage',
    'air',
    'navmesh',
  ]);
  expect(heardAt(0, 0)).toEqual(everywhere('water'));
  const steps = stepsAcross(before, { x: -5, y: 0, z: 0 }, 6);
  expect([steps.some(({ rustle }) => rustle), steps.some(({ depth }) => depth > 0)]).toEqual([true, true]);
  expect(stepsAcross(after, { x: -5, y: 0, z: 0 }, 6)).toEqual(steps);
});

test('a collider is tagged with the floors that it stands for, and still gives way to them', async () => {
  const parts = [
    sheet('Wood', 4, 1, [-2, 0, 0]),
    sheet('Snow', 4, 1, [2, 0, 0]),
    sheet('Level-colonly', 8, 4, [0, 0.1, 0]),
  ];
  const { json, heardAt } = await bakeAndOpen(await modelOf(parts));
  expect(tagsOf(json, 'Level-colonly')).toEqual(
    expect.arrayContaining(
      ['wood', 'snow'].map((surface) => ({ surface, role: 'collider', baked: 'default' })),
    ),
  );
  expect([heardAt(-0.1, 0, 0.1), heardAt(0.1, 0, 0.1)]).toEqual([everywhere('wood'), everywhere('snow')]);
});

test('a rug, a grating and a stain are heard as they were', async () => {
  const bars = Array.from({ length: 30 }, (_, at) =>
    block([2 + 0.1 * at, 0.2, 0], [0.02, 0.03, 2], `Grate${at}`),
  );
  const parts = [
    sheet('Mud', 20),
    sheet('Rug', 3, 1, [-3, -0.002, 0]),
    sheet('Stain', 4, 1, [0, 0.05, 5]),
    ...bars,
  ];
  const { heardAt, before, after } = await bakeAndOpen(
    await modelOf(parts, { build: withMaterials([0, 0, clear]) }),
  );
  expect(heardAt(-3, 0)).toEqual(everywhere('carpet'));
  expect(heardAt(0, 5, 0.05)).toEqual(everywhere('mud'));
  expect(heardAt(3.05, 0, 0.23)).toEqual(everywhere('grate'));
  expect(stepsAcross(after, { x: 0, y: 0, z: 0 })).toEqual(stepsAcross(before, { x: 0, y: 0, z: 0 }));
});

test('a blob shadow gets no tag, though a floor shares its material', async () => {
  const build = (document, primitives) => {
    const material = clear(document.createMaterial());
    for (const primitive of primitives) primitive.setMaterial(material);
  };
  const { json } = await bakeAndOpen(
    await modelOf([sheet('Wood'), sheet('Blob', 1, 1, [0, 0.01, 0])], { build }),
  );
  expect([tagsOf(json, 'Blob'), tagsOf(json, 'Wood')]).toEqual([
    [undefined],
    [{ surface: 'wood', role: 'solid', baked: 'name' }],
  ]);
});

test("a hull does not take the surface of its mesh's first piece", async () => {
  const model = await modelOf([block([0, -1, 0], [8, 1, 8], 'Wood-convcol')]);
  const { heardAt } = await bakeAndOpen(model, {
    rules: { strokes: [strip('Wood-convcol', 'snow', -1, 3)] },
  });
  expect([heardAt(-2, 0), heardAt(3, -3)]).toEqual([everywhere('snow'), everywhere('wood')]);
});

test("what only the sandbox's loader passes through is air, and a collider shape takes its rule", async () => {
  const edit = (json) => {
    json.extensions = { OMI_physics_shape: { shapes: [{ type: 'box', box: { size: [2, 2, 2] } }] } };
    json.nodes[2].extensions = { OMI_physics_body: { trigger: { shape: 0 } } };
    const shape = {
      name: 'Step',
      translation: [9, -1, 0],
      extensions: { OMI_physics_body: { collider: { shape: 0 } } },
    };
    json.scenes[0].nodes.push(json.nodes.push(shape) - 1);
  };
  const parts = [
    sheet('Grass'),
    sheet('Metal-noimp', 2, 1, [-2, 0.5, 0]),
    block([2, 0, 0], [1, 0.5, 1], 'Snow'),
  ];
  const { heardAt } = await bakeAndOpen(await modelOf(parts, { edit }), {
    rules: { objects: { Step: 'ice' } },
  });
  expect([heardAt(-2, 0, 0.5), heardAt(2, 0, 0.5)]).toEqual([everywhere('grass'), everywhere('grass')]);
  // three's loader builds no shapes.
  expect(heardAt(9, 0)).toEqual(['ice', 'ice', undefined]);
});

test('a layer of a mesh that lies just under another does not become a rug on it', async () => {
  const geometry = mergeGeometries([sheet('', 8).geometry, sheet('', 2, 1, [0, -0.002, 0]).geometry]);
  const build = (_document, [primitive]) => {
    const colours = Float32Array.from({ length: 24 }, (_, at) => Number(at % 3 === (at < 12 ? 1 : 0)));
    primitive.setAttribute('COLOR_0', primitive.getAttribute('POSITION').clone().setArray(colours));
  };
  const looks = [{ object: 'Wood', color: '#ff0000', surface: 'carpet' }];
  const { heardAt, json } = await bakeAndOpen(await modelOf([{ name: 'Wood', geometry }], { build }), {
    rules: { looks },
  });
  expect(tagsOf(json, 'Wood').map(({ surface }) => surface)).toEqual(['wood', 'carpet']);
  expect(heardAt(0.3, 0.1)).toEqual(everywhere('wood'));
});

describe('a triangle that holds several surfaces', () => {
  test('gets the majority as its tag, is exact for Footfall, and is reported', async () => {
    const strokes = [strip('Grass', 'gravel', 1, 0.5)];
    const { heardAt, json, report } = await bakeAndOpen(await modelOf([sheet('Grass')]), {
      rules: { strokes },
    });
    expect(tagsOf(json, 'Grass')).toEqual([{ surface: 'grass', baked: 'name' }]);
    expect([0.4, 0.6, 1.4, 1.6].map((x) => heardAt(x, 1))).toEqual(
      ['grass', 'gravel', 'gravel', 'grass'].map(everywhere),
    );
    expect(report.mixed).toEqual([{ name: 'Grass', squareMetres: expect.closeTo(8, 0) }]);
    expect(report.notes.join()).toMatch(/m² of floor, on Grass, lies in triangles/);
  });

  test('agrees whatever the strokes, the mesh and its mirroring', async () => {
    const stroke = fc.record({
      object: fc.constant('Grass'),
      surface: fc.constantFrom('sand', 'mud', 'snow', 'ice', 'wood', 'tile'),
      radius: fc.integer({ min: 5, max: 15 }).map((tenths) => tenths / 10),
      points: fc.array(
        fc.tuple(fc.integer({ min: -4, max: 4 }), fc.constant(0), fc.integer({ min: -4, max: 4 })),
        { minLength: 1, maxLength: 3 },
      ),
    });
    const property = fc.asyncProperty(
      fc.array(stroke, { maxLength: 6 }),
      fc.integer({ min: 1, max: 9 }),
      fc.boolean(),
      async (strokes, cuts, isMirrored) => {
        const build = (_document, _primitives, [node]) => node.setScale([isMirrored ? -1 : 1, 1, 1]);
        const source = sourceOf(await modelOf([sheet('Grass', 8, cuts)], { build }), {
          ...IN_METRES,
          rules: { strokes },
        });
        const { bytes } = await bake(source);
        const { sandbox, app, stated } = await measureAgreement(source, bytes, 300);
        expect(Math.min(sandbox, app)).toBeGreaterThan(0.96);
        expect(stated).toBe(1);
        expect((await bake(sourceOf(bytes))).bytes).toEqual(bytes);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });
});

describe('painted terrain', () => {
  const painted = () =>
    modelOf([sheet('Land', 8, 8)], {
      build(document, [primitive], [node]) {
        const position = primitive.getAttribute('POSITION');
        const colours = Array.from({ length: position.getCount() }, (_, at) =>
          position.getElement(at, [])[0] < 0 ? [1, 0, 0] : [0, 1, 0],
        );
        primitive.setAttribute('COLOR_0', position.clone().setArray(Float32Array.from(colours.flat())));
        node.setExtras({ paint: 'grass, sand' });
        document.getRoot().setExtras({ kept: true });
      },
    });

  test('keeps its blend, is split for other engines, and takes a stroke over its paint', async () => {
    const { heardAt, after, json } = await bakeAndOpen(await painted(), {
      rules: { strokes: [strip('Land', 'snow', 2.5, 0.8)] },
    });
    expect(after.surfaceAt({ x: -0.25, y: 0, z: 0 }).blend).toEqual({ grass: 0.25, sand: 0.75 });
    expect([-2, 1.5, 1.8, 2.5].map((x) => heardAt(x, 0.3))).toEqual(
      ['grass', 'sand', 'snow', 'snow'].map(everywhere),
    );
    expect(new Set(tagsOf(json, 'Land').map(({ surface }) => surface))).toEqual(
      new Set(['grass', 'sand', 'snow']),
    );
  });

  test('is heard in an app whose loader leaves its splat map out', async () => {
    const texels = Uint8Array.from(
      [...Array(16).keys()].flatMap((at) => (at === 10 ? [0, 255, 0] : [255, 0, 0])),
    );
    const splat = await sharp(texels, { raw: { width: 16, height: 1, channels: 3 } })
      .png()
      .toBuffer();
    const edit = (json) => {
      json.images = [{ uri: 'splat.png' }];
      json.nodes[0].extras = { paint: 'texture: splat.png; grass, sand' };
    };
    const model = await modelOf([sheet('Land')], { edit });
    const { heardAt, after } = await bakeAndOpen(model, {}, [
      { path: 'splat.png', bytes: new Uint8Array(splat) },
    ]);
    expect([0, 1.25, 3].map((x) => heardAt(x, 0.3))).toEqual(['grass', 'sand', 'grass'].map(everywhere));
    expect(after.surfaceAt({ x: 1.4, y: 0, z: 0 }).blend.grass).toBeCloseTo(0.3, 1);
  });

  test('loses its paint to a rule for the whole of it', async () => {
    const { heardAt } = await bakeAndOpen(await painted(), { rules: { objects: { Land: 'ice' } } });
    expect(heardAt(-2, 0)).toEqual(everywhere('ice'));
  });
});

describe('a level file', () => {
  test('has its areas written into the floor, and says what it leaves behind', async () => {
    const areas = [{ shape: 'box', size: [2, 0.2, 2], position: [1, -0.1, 1], surface: 'mud' }];
    const primitives = [{ shape: 'box', size: [1, 1, 1], position: [9, 0, 0] }];
    const { heardAt, report, json } = await bakeAndOpen(await modelOf([sheet('Grass')]), {
      areas,
      primitives,
    });
    expect([heardAt(1, 1), heardAt(-1, 1)]).toEqual([everywhere('mud'), everywhere('grass')]);
    expect(json.meshes).toHaveLength(1);
    expect(report.notes.join()).toContain("The level file's own primitives stay in it.");
  });

  test('hands on its size, axis, own surfaces and last-surface rule, and the model is not moved', async () => {
    const upright = [sheet('Yard', 800), sheet('Other', 800, 1, [800, 0, 0])];
    for (const { geometry } of upright) geometry.rotateX(Math.PI / 2);
    const settings = { scale: 0.01, up: 'z', surfaces: { heather: 'grass' }, keepLastSurface: true };
    const model = await modelOf(upright);
    const { heardAt, json, after, report } = await bakeAndOpen(model, {
      ...settings,
      rules: { objects: { Yard: 'heather' } },
    });
    expect(heardAt(3, 3)).toEqual(everywhere('heather'));
    expect(json.scenes[0].extras.footfall).toEqual(settings);
    expect(json.accessors).toEqual(jsonOf(model).accessors);
    expect(report.notes[0]).toContain('scale it by 0.01 and turn it by -90° about x');
    const last = stepsAcross(after, { x: 3, y: 0, z: 0 }).at(-1);
    expect([last.position.x > 5, last.surface]).toEqual([true, 'heather']);
  });

  test('with guesses off bakes none, and stays so', async () => {
    const model = await modelOf([
      sheet('Mud', 20),
      sheet('Rug', 3, 1, [0, -0.002, 0]),
      sheet('Madera', 4, 1, [20, 0, 0]),
    ]);
    const { heardAt, bytes } = await bakeAndOpen(model, { guess: false });
    expect([heardAt(0, 0), heardAt(20, 0)]).toEqual([everywhere('mud'), everywhere('stone')]);
    expect((await bake(sourceOf(bytes))).bytes).toEqual(bytes);
  });

  test('with no model gets one of its shapes and terrain', async () => {
    const file = {
      version: 1,
      spawn: { position: [1, 0, 1] },
      terrain: { size: [20, 20], surface: 'grass' },
      primitives: [
        { shape: 'box', size: [2, 2, 2], position: [5, 0, 0], surface: 'wood' },
        { shape: 'box', size: [2, 2, 2], position: [-5, 0, 0], surface: 'glass', body: 'moving', spin: 5 },
      ],
    };
    const source = sourceOf(new TextEncoder().encode(JSON.stringify(file)));
    const { bytes, report } = await bake(source);
    expect(await errorsIn(bytes)).toEqual([]);
    expect(await measureAgreement(source, bytes, 200)).toMatchObject({ sandbox: 1, app: 1, stated: 1 });
    expect(report.floors.map(({ surface }) => surface)).toEqual(expect.arrayContaining(['grass', 'wood']));
    const { level, world } = await openInSandbox(sourceOf(bytes));
    world.dispose();
    expect(level.spawn.position).toMatchObject({ x: 1, z: 1 });
  });
});

test('a baked file takes new edits, and keeps its earlier ones', async () => {
  const first = await bakeAndOpen(await modelOf([sheet('Grass')]), {
    rules: { strokes: [strip('Grass', 'sand', -2, 0.5)] },
  });
  const { heardAt } = await bakeAndOpen(first.bytes, {
    rules: { strokes: [strip('Grass', 'snow', 2, 0.5)] },
  });
  expect([-2, 0, 2].map((x) => heardAt(x, 1))).toEqual(['sand', 'grass', 'snow'].map(everywhere));
});
