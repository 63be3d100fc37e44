import { createWorld, type World } from '../../library/entries/index.js';
import {
  createSurvey,
  createYielder,
  type Engine,
  FileError,
  internalsOf,
  type Part,
  runInSlices,
} from '../../library/entries/internal.js';
import type { Bytes } from '../files/file-set.js';
import { nameAt } from '../files/resolve.js';
import type { Level } from '../level/build/build-level.js';
import { bakedSettingsSchema, SETTINGS_KEY } from '../level/gltf/baked-settings.js';
import { type LevelSource, type LoadLevelOptions, loadLevel } from '../level/load-level.js';
import { planNodes } from './judge/plan-nodes.js';
import { openTarget } from './open-target.js';
import { type BakeReport, fitNotes, listFloors, mixedNotes, rounded } from './report.js';
import { applyPlans } from './write/apply-plans.js';
import type { LoadDraco } from './write/documents.js';
import { withTags } from './write/extras.js';
import { type GltfJson, primitivesOf } from './write/gltf-file.js';
import { packGlb } from './write/pack-file.js';
import { obstacleOf } from './write/split-primitive.js';

export interface BakeOptions extends Pick<LoadLevelOptions, 'pool' | 'decoders'> {
  loadDraco: LoadDraco;
  /** Called with what is being done, and the progress of the whole from 0 to 1. */
  onProgress?(stage: string, progress: number): void;
}

export interface Baked {
  /** A .glb that names no other file. */
  bytes: Bytes;
  report: BakeReport;
}

/** Where each starts and ends on the bar. */
const STAGES = {
  'Reading the level': [0, 0.2],
  'Finding floors': [0.2, 0.3],
  'Judging floors': [0.3, 0.6],
  'Tagging triangles': [0.6, 0.9],
  'Writing the file': [0.9, 1],
};

type Stage = (name: keyof typeof STAGES) => { onProgress(progress: number): void };

/**
 * Opens a level as the sandbox does, and writes what each of its floors sounds like into its model.
 *
 * @example
 * const { bytes, report } = await bakeLevel(toDocument(address, model, read), { loadDraco });
 */
export async function bakeLevel(source: LevelSource, options: BakeOptions): Promise<Baked> {
  const { pool, decoders, loadDraco, onProgress } = options;
  const stage: Stage = (name) => {
    const [from, to] = STAGES[name];
    return { onProgress: (progress) => onProgress?.(name, from + progress * (to - from)) };
  };
  stage('Reading the level').onProgress(0);
  // Loaded afresh, so that neither the time nor anything that a player has moved has a say.
  const level = await loadLevel(source, { pool, decoders, ...stage('Reading the level') });
  let world: World | undefined;
  try {
    world = await createWorld(level.root, { surfaces: level.surfaces, ...stage('Finding floors') });
    return await tagModel(source, level, internalsOf(world).engine, stage, loadDraco);
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(
      source.file.model ?? nameAt(source.address),
      `could not be baked: ${(error as Error).message}`,
    );
  } finally {
    world?.dispose();
    level.dispose();
  }
}

async function tagModel(
  source: LevelSource,
  level: Level,
  engine: Engine<Part>,
  stage: Stage,
  loadDraco: LoadDraco,
): Promise<Baked> {
  const { gltf, nodes, notes } = await openTarget(source, level);
  const { json } = gltf;
  const before = countsOf(json);
  const floors = await runInSlices(createSurvey(engine).run(), stage('Judging floors'));

  const obstacles = new Set<string>();
  function canSplit(node: number, primitive: number): boolean {
    const obstacle = obstacleOf(json.meshes?.[json.nodes?.[node].mesh ?? -1].primitives[primitive]);
    if (obstacle) obstacles.add(obstacle);
    return !obstacle;
  }
  const planned = await runInSlices(
    planNodes(engine, nodes, { model: level.model, canSplit }),
    stage('Tagging triangles'),
  );
  for (const name of obstacles)
    notes.push(`Primitives with ${name} are kept whole, since splitting might break it.`);

  const [writing, yieldIfDue] = [stage('Writing the file'), createYielder()];
  await applyPlans(gltf, planned.plans, loadDraco, (progress) =>
    yieldIfDue()?.then(() => writing.onProgress(progress)),
  );
  const fit = level.model ? level.fit : ({ scale: 1, up: 'y' } as const);
  const scene: { extras?: object } = json.scenes?.[json.scene ?? 0] ?? {};
  const settings = bakedSettingsSchema.parse({ ...source.file, ...fit });
  scene.extras = { ...withTags(scene.extras, {}), [SETTINGS_KEY]: settings };
  const bytes = packGlb(gltf);
  writing.onProgress(1);

  const after = countsOf(json);
  const mixed = planned.mixed.map((floor) => ({ ...floor, squareMetres: rounded(floor.squareMetres) }));
  const report: BakeReport = {
    ...fit,
    floors: listFloors(floors),
    mixed: mixed.filter(({ squareMetres }) => squareMetres > 0),
    primitives: { before: before.primitives, after: after.primitives },
    materials: { before: before.materials, after: after.materials },
    notes: [...fitNotes(fit), ...mixedNotes(mixed), ...notes, ...planned.notes, ...level.warnings],
  };
  return { bytes, report };
}

function countsOf(json: GltfJson): Record<'primitives' | 'materials', number> {
  return { primitives: primitivesOf(json).length, materials: json.materials?.length ?? 0 };
}
