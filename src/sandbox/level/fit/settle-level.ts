import { MathUtils, type Object3D, Vector3 } from 'three';
import type { Pool } from '../../../library/core/pool.js';
import { finishInSlices } from '../../../library/core/slices.js';
import { FileError } from '../../../library/files/index.js';
import type { Level } from '../build/build-level.js';
import type { LevelFile } from '../format/schema.js';
import { placeModel, placesThings } from './size/place-model.js';
import { findTaggedSpawn } from './spawn.js';
import { type Survey, surveyTask } from './survey.js';
import { collectSolids } from './triangles.js';
import { UNITS } from './units.js';

/** A model less tall than this cannot hold a room in centimetres. */
const LEAST_TALL = 190;
const FARTHEST_FOG_METRES = 20_000;

export interface SettleOptions {
  pool: Pool;
  signal?: AbortSignal;
}

/**
 * Fills in what a level leaves unsaid: its model's unit and origin, how far one sees, and the spawn.
 *
 * @param model is in the level already
 */
export async function settleLevel(
  level: Level,
  file: LevelFile,
  fileName: string,
  model: Object3D | undefined,
  options: SettleOptions,
): Promise<void> {
  const { pool, signal } = options;
  async function survey(wantsUnit: boolean): Promise<Survey> {
    const wantsSpawn = !level.spawn;
    if (!wantsUnit && !wantsSpawn) return { spawn: null };
    const solids = await finishInSlices(collectSolids(level.root, level.surfaces), signal);
    const transfer = [solids.soup.buffer];
    return pool.run(surveyTask, { ...solids, wantsUnit, wantsSpawn }, { signal, transfer });
  }

  let placed = model && placeModel(level, file, model);
  const isTall = (placed?.extent.ground.getSize(new Vector3()).y ?? 0) >= LEAST_TALL;
  let found = await survey(isTall && !placesThings(file) && !file.spawn && file.scale === undefined);
  if (model && found.unit) {
    // From here a guess goes the way of a stated fit, so stating it gives the same world.
    level.guessedUnit = found.unit;
    level.fit = { ...level.fit, scale: UNITS[found.unit] };
    placed?.undo();
    placed = placeModel(level, file, model);
    found = await survey(false);
  }
  if (!file.spawn) level.spawn = findTaggedSpawn(level.root) ?? found.spawn;
  if (!level.spawn) {
    throw new FileError(
      fileName,
      'has no floor: nothing level and solid with room to stand on it. Check that y is up, or give a spawn.',
    );
  }
  if (placed && !file.sky?.fog) {
    const [near, far] = level.sky.fog;
    const across = placed.extent.whole.getSize(new Vector3()).length();
    const reach = MathUtils.clamp(2 * across, far, FARTHEST_FOG_METRES);
    level.sky.fog = [(near * reach) / far, reach];
  }
}
