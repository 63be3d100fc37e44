import { dirname } from 'node:path';
import { validateBytes } from 'gltf-validator';
import { Triangle, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { createRandom } from '../../src/library/core/random.js';
import { meshesUnder } from '../../src/library/core/scene-graph.js';
import { runInSlices } from '../../src/library/core/slices.js';
import { countTriangles } from '../../src/library/ground/geometry/bake.js';
import { createSurvey } from '../../src/library/inspector/survey/survey.js';
import { createFootsteps } from '../../src/library/steps/create-footsteps.js';
import { levelSurfaces } from '../../src/library/surfaces/level-surfaces.js';
import { isStated } from '../../src/library/surfaces/table.js';
import { createWorld, internalsOf } from '../../src/library/world/world.js';
import { bakeLevel } from '../../src/sandbox/bake/bake-level.js';
import { createFileSet, memoryUrl } from '../../src/sandbox/files/file-set.js';
import { applyFit } from '../../src/sandbox/level/format/fit.js';
import { loadLevel } from '../../src/sandbox/level/load-level.js';
import { toDocument } from '../../src/sandbox/project/level-document.js';
import { allowedFor } from '../../src/tooling/command/allowed-files.js';
import { NODE_CODECS } from '../../src/tooling/command/bake/node-codecs.js';
import { openSource } from '../../src/tooling/command/bake/open-source.js';
import { loadGeometry } from './load-geometry.js';

/** A model in memory, with these keys of a level file over it. */
export function sourceOf(bytes, keys = {}, others = []) {
  const files = createFileSet([{ path: 'model.glb', bytes }, ...others]);
  const document = toDocument(memoryUrl('model.glb'), bytes, files.read);
  return { ...document, file: { ...document.file, ...keys } };
}

export const bake = (source) => bakeLevel(source, NODE_CODECS);

/** A level as the sandbox opens it, with its textures. */
export async function openInSandbox(source) {
  const level = await loadLevel(source, NODE_CODECS);
  return { level, world: await createWorld(level.root, { surfaces: level.surfaces }) };
}

/** A model as three's own loader gives it, with no textures. */
export async function loadPlain(bytes) {
  const loader = new GLTFLoader().register((parser) => {
    parser.assignTexture = async () => null;
    return { name: 'no textures' };
  });
  await NODE_CODECS.decoders.attach(loader, []);
  return loader.parseAsync(bytes.slice().buffer, '');
}

/** A baked model in an app that has nothing of the sandbox, and guesses nothing. */
export async function openInApp(bytes) {
  const { scene } = await loadPlain(bytes);
  const settings = scene.userData.footfall;
  applyFit(scene, settings);
  const surfaces = { ...levelSurfaces(settings), guess: false };
  return { scene, footsteps: await createFootsteps(scene, { audio: false, surfaces }) };
}

export const trianglesIn = (scene) => meshesUnder(scene).reduce((sum, mesh) => sum + countTriangles(mesh), 0);

/** The codes of the errors that Khronos's validator finds. */
export async function errorsIn(bytes) {
  const { issues } = await validateBytes(bytes, { maxIssues: 0, writeTimestamp: false });
  return [...new Set(issues.messages.filter(({ severity }) => severity === 0).map(({ code }) => code))];
}

/** Seeded points on a world's floors, spread evenly over the area that someone could stand on. */
export async function pointsOnFloors(world, count) {
  const survey = createSurvey(internalsOf(world).engine);
  await runInSlices(survey.run());
  const cells = [...survey.standings].flatMap(([patch, { squareMetres }]) =>
    Array.from({ length: squareMetres > 0 ? patch.positions.length / 9 : 0 }, (_, at) => {
      const corners = [0, 3, 6].map((offset) => new Vector3().fromArray(patch.positions, 9 * at + offset));
      if (patch.pose) for (const corner of corners) corner.applyMatrix4(patch.pose());
      return { corners, area: (new Triangle(...corners).getArea() * squareMetres) / patch.squareMetres };
    }),
  );
  const spacing = cells.reduce((sum, { area }) => sum + area, 0) / count;
  const random = createRandom('points');
  const points = [];
  let owed = spacing / 2;
  for (const { corners, area } of cells) {
    for (owed += area; owed >= spacing; owed -= spacing) {
      const [out, across] = [Math.sqrt(random()), random()];
      points.push(corners[0].clone().lerp(corners[1].clone().lerp(corners[2], across), out));
    }
  }
  return points;
}

/**
 * The shares of a level's floor on which its baked model, with guesses off, has the surface that the sandbox heard:
 * in the sandbox, in a plain app, and by its materials' tags alone. `stated` is the share with a stated source.
 */
export async function measureAgreement(source, bytes, count = 1000) {
  const before = await openInSandbox(source);
  const after = await openInSandbox(sourceOf(bytes, { guess: false }));
  const app = await openInApp(bytes);
  const sums = { sandbox: 0, app: 0, tags: 0, stated: 0 };
  const points = (await pointsOnFloors(before.world, count)).filter((point) => before.world.surfaceAt(point));
  for (const point of points) {
    const { surface } = before.world.surfaceAt(point);
    const [again, inApp] = [after.world.surfaceAt(point), app.footsteps.surfaceAt(point)];
    sums.sandbox += Number(again?.surface === surface);
    sums.app += Number(inApp?.surface === surface);
    sums.tags += Number(again?.material.userData.surface === surface);
    sums.stated += Number(Boolean(again) && isStated(again.source));
  }
  for (const each of [before.world, after.world, app.footsteps]) each.dispose();
  return Object.fromEntries(Object.entries(sums).map(([key, sum]) => [key, sum / points.length]));
}

/** Bakes a model on disk as the command does, and measures the result. `triangles` are the model's own. */
export async function bakeCorpusScene(path, points) {
  const open = () => openSource(allowedFor(path, dirname(path), []));
  const began = performance.now();
  const { bytes, report } = await bake(await open());
  const seconds = (performance.now() - began) / 1000;
  const agreement = await measureAgreement(await open(), bytes, points);
  return { bytes, report, seconds, agreement, triangles: trianglesIn(await loadGeometry(path)) };
}
