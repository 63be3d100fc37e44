import { MathUtils, type Object3D, Vector3 } from 'three';
import type { Pool } from '../../../library/core/pool.js';
import { finishInSlices } from '../../../library/core/slices.js';
import { FileError } from '../../../library/files/index.js';
import type { Level } from '../build/build-level.js';
import type { LevelFile } from '../format/schema.js';
import { measureModel } from './extent.js';
import { findTaggedSpawn } from './spawn.js';
import { type Survey, surveyTask } from './survey.js';
import { collectSolids } from './triangles.js';
import { UNITS } from './units.js';

/** Past this, in the model's units, single precision begins to shake the picture and the walker. */
const FAR_FROM_ORIGIN = 5000;
/** A model less tall than this cannot hold a room in centimetres. */
const LEAST_TALL = 190;
const FARTHEST_FOG_METRES = 20_000;

const PLACED_KEYS = ['primitives', 'areas', 'props', 'emitters', 'walkers', 'targets', 'refills'] as const;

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
  const extent = model && measureModel(model);
  // Whatever the file places is placed against the model as it is.
  const placed = PLACED_KEYS.some((key) => file[key]?.length);
  const isFree = !placed && !file.spawn && !file.terrain;
  const size = extent?.ground.getSize(new Vector3()) ?? new Vector3();
  if (model && extent && isFree) {
    const centre = extent.ground.getCenter(new Vector3());
    if (centre.length() > Math.max(FAR_FROM_ORIGIN, 2 * size.length())) {
      model.position.sub(centre.setY(extent.ground.min.y).round());
    }
  }
  const wantsUnit = isFree && file.scale === undefined && size.y >= LEAST_TALL;
  const wantsSpawn = !level.spawn;
  let found: Survey = { spawn: null };
  if (wantsUnit || wantsSpawn) {
    const solids = await finishInSlices(collectSolids(level.root), options.signal);
    const transfer = [solids.soup.buffer];
    const { pool, signal } = options;
    found = await pool.run(surveyTask, { ...solids, wantsUnit, wantsSpawn }, { signal, transfer });
  }
  const scale = found.unit ? UNITS[found.unit] : 1;
  level.guessedUnit = found.unit;
  model?.scale.multiplyScalar(scale);
  model?.position.multiplyScalar(scale);
  level.root.updateMatrixWorld(true);
  if (!file.spawn) level.spawn = findTaggedSpawn(level.root) ?? found.spawn;
  if (!level.spawn) {
    throw new FileError(
      fileName,
      'has no floor: nothing level and solid with room to stand on it. Check that y is up, or give a spawn.',
    );
  }
  if (extent && !file.sky?.fog) {
    const [near, far] = level.sky.fog;
    const across = scale * extent.whole.getSize(new Vector3()).length();
    const reach = MathUtils.clamp(2 * across, far, FARTHEST_FOG_METRES);
    level.sky.fog = [(near * reach) / far, reach];
  }
}
