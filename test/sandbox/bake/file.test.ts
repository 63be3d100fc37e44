// A bake must leave all else in a file as it was.
import { Primitive } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
} from '@gltf-transform/extensions';
import { AnimationMixer } from 'three';
import { expect, test } from 'vitest';
import { greenImages } from '../../browser/support/encoded-models.js';
import { bake, errorsIn, sourceOf } from '../../support/baking.js';
import { bakeAndOpen, everywhere, IN_METRES, jsonOf, modelOf, pictureOf, sheet, strip } from './models.js';

/** Half of the sheet, and a part of the next squares, so that it is both split and given cells. */
const SNOWY = { rules: { strokes: [strip('Grass', 'snow', 2, 2.5)] } };

const accessor = (document, type, array) =>
  document.createAccessor('', document.getRoot().listBuffers()[0]).setType(type).setArray(array);

function animate(document, node, path, type, values) {
  const sampler = document
    .createAnimationSampler()
    .setInput(accessor(document, 'SCALAR', Float32Array.of(0, 1)))
    .setOutput(accessor(document, type, Float32Array.from(values)));
  const channel = document
    .createAnimationChannel()
    .setTargetNode(node)
    .setTargetPath(path)
    .setSampler(sampler);
  document.createAnimation('open').addSampler(sampler).addChannel(channel);
}

function midway({ scene, animations }) {
  const mixer = new AnimationMixer(scene);
  for (const clip of animations) mixer.clipAction(clip).play();
  mixer.setTime(0.5);
}

function morph(document, [primitive], [node]) {
  const position = primitive.getAttribute('POSITION');
  const lift = position.getArray().map((value, at) => (at % 3 === 1 ? at / 50 : 0 * value));
  primitive.addTarget(
    document.createPrimitiveTarget().setAttribute('POSITION', accessor(document, 'VEC3', lift)),
  );
  animate(document, node, 'weights', 'SCALAR', [0, 1]);
}

const compressed = (Extension) => (document) => document.createExtension(Extension).setRequired(true);

const ENCODINGS = {
  plain() {},
  'no indices'(document, [primitive]) {
    const indices = [...primitive.getIndices().getArray()];
    for (const values of primitive.listAttributes())
      values.setArray(Float32Array.from(indices.flatMap((vertex) => values.getElement(vertex, []))));
    primitive.getIndices().dispose();
    document.getRoot().setExtras({ kept: true });
  },
  'a strip'(document, [primitive]) {
    const across = Uint16Array.from([0, 1, 2, 3, 4].flatMap((column) => [column, 20 + column]));
    primitive.setMode(Primitive.Mode.TRIANGLE_STRIP).setIndices(accessor(document, 'SCALAR', across));
  },
  'a fan'(document, [primitive]) {
    const around = Uint16Array.of(12, 2, 0, 20, 22, 24, 4, 2);
    primitive.setMode(Primitive.Mode.TRIANGLE_FAN).setIndices(accessor(document, 'SCALAR', around));
  },
  quantised(document, [primitive]) {
    compressed(KHRMeshQuantization)(document);
    const position = primitive.getAttribute('POSITION');
    position.setArray(Int16Array.from(position.getArray()));
  },
  'a morph target': morph,
  'a skin'(document, [primitive], [node]) {
    const count = primitive.getAttribute('POSITION').getCount();
    const weights = Float32Array.from({ length: 4 * count }, (_, at) => Number(at % 4 === 0));
    primitive.setAttribute('JOINTS_0', accessor(document, 'VEC4', new Uint8Array(4 * count)));
    primitive.setAttribute('WEIGHTS_0', accessor(document, 'VEC4', weights));
    const joint = document.createNode('Deck');
    document.getRoot().listScenes()[0].addChild(joint);
    node.setSkin(document.createSkin().addJoint(joint));
    animate(document, joint, 'translation', 'VEC3', [0, 0, 0, 0, 2, 0]);
  },
  Draco: compressed(KHRDracoMeshCompression),
  'Draco and a morph target'(...given) {
    morph(...given);
    compressed(KHRDracoMeshCompression)(given[0]);
  },
  meshopt: compressed(EXTMeshoptCompression),
};

test.each(Object.keys(ENCODINGS))('a floor with %s is split, and looks and moves as before', async (name) => {
  const model = await modelOf([sheet('Grass', 8, 4)], { build: ENCODINGS[name] });
  const { bytes, json, heardAt } = await bakeAndOpen(model, SNOWY);
  expect(
    json.meshes[0].primitives.map(({ material }) => json.materials[material].extras.surface).sort(),
  ).toEqual(['grass', 'snow']);
  for (const z of [-3.3, 0.4, 1.7])
    expect([-0.7, -0.3, 3].map((x) => heardAt(x, z))).toEqual(['grass', 'snow', 'snow'].map(everywhere));
  expect(await pictureOf(bytes, midway)).toEqual(await pictureOf(model, midway));
  const original = jsonOf(model);
  for (const key of ['animations', 'skins', 'extensionsUsed', 'extensionsRequired', 'extras'])
    expect(json[key]).toEqual(original[key]);
  expect(await errorsIn(bytes)).toEqual([]);
  expect((await bake(sourceOf(bytes))).bytes).toEqual(bytes);
  expect((await bake(sourceOf(model, { ...IN_METRES, ...SNOWY }))).bytes).toEqual(bytes);
});

test('pieces are compressed as their source was, and no Draco data is left unused', async () => {
  const jsonWith = async (build) =>
    (await bakeAndOpen(await modelOf([sheet('Grass', 8, 4)], { build }), SNOWY)).json;
  const draco = await jsonWith(ENCODINGS.Draco);
  const views = draco.meshes[0].primitives.map(
    ({ extensions }) => extensions.KHR_draco_mesh_compression.bufferView,
  );
  expect(views.sort()).toEqual([...draco.bufferViews.keys()]);
  const { bufferViews } = await jsonWith(ENCODINGS.meshopt);
  expect(bufferViews.filter(({ extensions }) => !extensions?.EXT_meshopt_compression)).toEqual([]);
});

test('nodes that share a mesh get a copy only where their answers differ', async () => {
  const edit = (json) => {
    for (const [at, name] of ['Snow', 'Grass'].entries())
      json.scenes[0].nodes.push(json.nodes.push({ name, mesh: 0, translation: [10 + 10 * at, 0, 0] }) - 1);
    json.scenes.push({ nodes: [json.nodes.push({ name: 'Elsewhere', mesh: 0 }) - 1] });
  };
  const model = await modelOf([sheet('Grass')], { edit });
  const { json, heardAt, bytes, report } = await bakeAndOpen(model);
  expect([0, 10, 20].map((x) => heardAt(x, 0))).toEqual(['grass', 'snow', 'grass'].map(everywhere));
  expect(json.nodes.map(({ mesh }) => mesh)).toEqual([0, 1, 0, 2]);
  expect(json.meshes[2]).toEqual(jsonOf(model).meshes[0]);
  expect(report.notes.join()).toContain('several scenes');
  expect(await pictureOf(bytes)).toEqual(await pictureOf(model));
});

test.each([false, true])(
  'instances that differ become a node for each kind (meshopt: %s)',
  async (isPacked) => {
    const build = (document, _primitives, [node]) => {
      const places = accessor(
        document,
        'VEC3',
        Float32Array.from([0, 1, 2, 3, 4].flatMap((at) => [4 * at, 0, 0])),
      );
      const instances = compressed(EXTMeshGPUInstancing)(document).createInstancedMesh();
      node
        .setExtension('EXT_mesh_gpu_instancing', instances.setAttribute('TRANSLATION', places))
        .setTranslation([0, 0, 1]);
      if (isPacked) ENCODINGS.meshopt(document);
    };
    const model = await modelOf([sheet('Grass', 4)], { build });
    const { json, heardAt, bytes } = await bakeAndOpen(model, {
      rules: { strokes: [strip('Grass', 'snow', 8, 2)] },
    });
    expect([4, 8, 12].map((x) => heardAt(x, 1))).toEqual(['grass', 'snow', 'grass'].map(everywhere));
    expect(json.nodes).toHaveLength(2);
    expect(await pictureOf(bytes)).toEqual(await pictureOf(model));
    expect(await errorsIn(bytes)).toEqual([]);
    expect((await bake(sourceOf(bytes))).bytes).toEqual(bytes);
  },
);

test('each primitive of a node with a camera and a child is told apart', async () => {
  const edit = (json) => {
    json.materials = [{ name: 'Wood' }, { name: 'Snow' }];
    const [first, second] = json.meshes
      .slice(0, 2)
      .map(({ primitives }, material) => ({ ...primitives[0], material }));
    json.meshes[0].primitives = [{ ...first, mode: Primitive.Mode.POINTS }, first, second];
    json.cameras = [{ type: 'perspective', perspective: { yfov: 1, znear: 1 } }];
    Object.assign(json.nodes[0], { camera: 0, children: [2] });
    json.scenes[0].nodes = [0];
  };
  const parts = ['A', 'B', 'Mud'].map((name, at) => sheet(name, 8, 1, [8 * at, 0, 0]));
  const { heardAt, json } = await bakeAndOpen(await modelOf(parts, { edit }));
  expect([0, 8, 16].map((x) => heardAt(x, 0))).toEqual(['wood', 'snow', 'mud'].map(everywhere));
  expect(json.nodes[0].extras).toBeUndefined();
});

test("extensions that nobody knows, and the author's extras, stay with all their indices", async () => {
  const vendor = { ACME_thing: { accessor: 2, texture: 0, node: 1 } };
  const edit = (json) => {
    json.extensionsUsed = ['ACME_thing', 'MOZ_hubs_components'];
    json.extensions = vendor;
    json.materials = [{ name: 'Grass', extensions: vendor, extras: { Surface: 'Lawn', note: 1 } }];
    for (const { primitives } of json.meshes) primitives[0].material = 0;
    json.meshes[1].primitives[0].extensions = vendor;
    json.nodes[0].extensions = { MOZ_hubs_components: { 'spawn-point': {}, ...vendor } };
    json.nodes[1].extras = 'text';
  };
  const model = await modelOf([sheet('Grass', 8, 4), sheet('Whole', 8, 4, [0, 0, 8])], { edit });
  const strokes = [...SNOWY.rules.strokes, strip('Whole', 'snow', 3, 1)];
  const { json, report, heardAt } = await bakeAndOpen(model, { rules: { strokes } });
  const original = jsonOf(model);
  expect([json.extensions, json.extensionsUsed, json.nodes[0]]).toEqual([
    vendor,
    original.extensionsUsed,
    original.nodes[0],
  ]);
  expect(json.accessors.slice(0, original.accessors.length)).toEqual(original.accessors);
  for (const material of json.materials)
    expect(material).toMatchObject({ extensions: vendor, extras: { surfaceBefore: 'Lawn', note: 1 } });
  expect(json.nodes[1].extras).toEqual({ value: 'text', surface: 'grass' });
  expect(json.meshes[1].primitives).toMatchObject([{ extensions: vendor }]);
  expect([heardAt(3, 8), heardAt(0, 8)]).toEqual([everywhere('snow'), everywhere('grass')]);
  expect(report.notes.join()).toContain('Primitives with ACME_thing are kept whole');
});

test("a material's variants and animations follow it to its copies", async () => {
  const pointer = (index) => ({ KHR_animation_pointer: { pointer: `/materials/${index}/alphaCutoff` } });
  const edit = (json) => {
    json.materials = [{ name: 'Day' }, { name: 'Night' }];
    const extensions = { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } };
    Object.assign(json.meshes[0].primitives[0], { material: 0, extensions });
    json.animations[0].channels[0].target = { path: 'pointer', extensions: pointer(0) };
  };
  const build = (document, _primitives, [node]) => animate(document, node, 'weights', 'SCALAR', [0, 1]);
  const { json } = await bakeAndOpen(await modelOf([sheet('Grass', 8, 4)], { build, edit }), SNOWY);
  const shown = json.meshes[0].primitives.map(({ material, extensions }) =>
    [material, extensions.KHR_materials_variants.mappings[0].material].map(
      (at) => `${json.materials[at].name} ${json.materials[at].extras.surface}`,
    ),
  );
  expect(shown).toEqual([
    ['Day grass', 'Night grass'],
    ['Day_snow snow', 'Night_snow snow'],
  ]);
  expect(json.animations[0].channels.map(({ target }) => target.extensions)).toEqual([
    pointer(0),
    pointer(2),
  ]);
});

test('every kind of texture is decoded, and taken into the file under its name', async () => {
  const images = await greenImages();
  const others = images.map(({ bytes }, at) => ({ path: `maps/picture ${at}`, bytes }));
  const edit = (json) => {
    json.images = [...others.map(({ path }) => ({ uri: encodeURI(path) })), { uri: 'gone.png' }];
    json.textures = json.images.map((_, source) => ({ source }));
    json.materials = json.images.map((_, index) => ({
      name: `m${index}`,
      pbrMetallicRoughness: { baseColorTexture: { index } },
    }));
    for (const [material, { primitives }] of json.meshes.entries()) primitives[0].material = material;
  };
  const model = await modelOf(
    [0, 1, 2, 3, 4].map((at) => sheet(`P${at}`, 8, 1, [8 * at, 0, 0])),
    { edit },
  );
  const looks = [0, 1, 2, 3, 4].map((at) => ({ material: `m${at}`, color: '#00ff00', surface: 'snow' }));
  const { json, report } = await bakeAndOpen(model, { rules: { looks } }, others);
  expect(json.materials.map(({ extras }) => extras.surface === 'snow')).toEqual([
    true,
    true,
    true,
    true,
    false,
  ]);
  expect(json.images).toEqual([
    ...images.map(({ type }, at) => ({
      name: `picture ${at}`,
      mimeType: type,
      bufferView: expect.any(Number),
    })),
    { uri: 'gone.png' },
  ]);
  expect(report.notes.join()).toContain('The texture gone.png could not be taken in');
});
