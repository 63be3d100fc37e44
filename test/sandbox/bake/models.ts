import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { PlaneGeometry, Vector3 } from 'three';
import { onTestFinished } from 'vitest';
import { meshesUnder } from '../../../src/library/core/scene-graph.js';
import { openGltf, replaceJson } from '../../../src/sandbox/level/gltf/gltf-bytes.js';
import { bake, loadPlain, openInApp, openInSandbox, sourceOf } from '../../support/baking.js';
import { toDocument, toGlb } from '../level/scenes.js';

export const IN_METRES = { scale: 1, up: 'y' };

/** A level sheet about `[x, y, z]`, of `cuts` squares each way. */
export const sheet = (name, size = 8, cuts = 1, [x, y, z] = [0, 0, 0]) => ({
  name,
  geometry: new PlaneGeometry(size, size, cuts, cuts).rotateX(-Math.PI / 2).translate(x, y, z),
});

/** A rule that paints a strip along z, in an object's own coordinates. */
export const strip = (object, surface, x = 2, radius = 2) => ({
  object,
  surface,
  radius,
  points: [
    [x, 0, -50],
    [x, 0, 50],
  ],
});

export const jsonOf = (bytes) => openGltf(bytes, 'model.glb').json;

/** A .glb of parts. `build` changes its document, and `edit` the JSON that is written. */
export async function modelOf(parts, { build = undefined, edit = undefined } = {}) {
  const document = toDocument(parts);
  const nodes = document.getRoot().listNodes();
  await build?.(
    document,
    nodes.map((node) => node.getMesh().listPrimitives()[0]),
    nodes,
  );
  await MeshoptEncoder.ready;
  const bytes = await toGlb(document, {
    'draco3d.encoder': await draco.createEncoderModule(),
    'meshopt.encoder': MeshoptEncoder,
  });
  const json = jsonOf(bytes);
  edit?.(json);
  return replaceJson(bytes, JSON.stringify(json));
}

/** Bakes a model, and opens it as it was, baked in the sandbox, and baked in a plain app. The last two guess nothing. */
export async function bakeAndOpen(model, keys = {}, others = []) {
  const source = () => sourceOf(model, { ...IN_METRES, ...keys }, others);
  const { bytes, report } = await bake(source());
  const before = (await openInSandbox(source())).world;
  const after = (await openInSandbox(sourceOf(bytes, { guess: false }))).world;
  const app = (await openInApp(bytes)).footsteps;
  onTestFinished(() => {
    for (const each of [before, after, app]) each.dispose();
  });
  const heardAt = (x, z, y = 0) => [before, after, app].map((each) => each.surfaceAt({ x, y, z })?.surface);
  return { bytes, report, json: jsonOf(bytes), before, after, app, heardAt };
}

export const everywhere = (surface) => [surface, surface, surface];

/** Every triangle that three draws, with its corners' places, UVs and its colour, in an order of their own. */
export async function pictureOf(bytes, pose = (_gltf) => {}) {
  const gltf = await loadPlain(bytes);
  pose(gltf);
  gltf.scene.updateMatrixWorld(true);
  const round = (value) => Math.round(100 * value) + 0;
  return meshesUnder(gltf.scene)
    .flatMap((mesh) => {
      const { index, attributes } = mesh.geometry;
      const cornerAt = (corner, instance) => {
        const vertex = index?.getX(corner) ?? corner;
        const point = mesh.getVertexPosition(vertex, new Vector3());
        if (mesh.isInstancedMesh)
          point.applyMatrix4(mesh.matrix.clone().fromArray(mesh.instanceMatrix.array, 16 * instance));
        const uv = [attributes.uv.getX(vertex), attributes.uv.getY(vertex)];
        return [...point.applyMatrix4(mesh.matrixWorld), ...uv].map(round).join();
      };
      const count = (index ?? attributes.position).count / 3;
      return Array.from({ length: count * (mesh.isInstancedMesh ? mesh.count : 1) }, (_, at) => {
        const corners = [0, 1, 2].map((turn) => cornerAt(3 * (at % count) + turn, Math.floor(at / count)));
        return `${corners.join(' ')} ${mesh.material.color.getHex()}`;
      });
    })
    .sort();
}
