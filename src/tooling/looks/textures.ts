import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { createRandom } from '../../library/core/random.js';
import type { Look } from '../../library/surfaces/looks/classifier/classes.js';
import { LINEAR } from '../../library/surfaces/pixels/srgb.js';

export const TEXTURE_SIDE = 128;
/** The fraction of each pack's families that is kept out for testing. */
const KEPT_OUT_FRACTION = 0.15;

export interface LabelledTexture {
  path: string;
  look: Look;
  pack: string;
  /** Whether its family is kept out of the fitting. */
  isKeptOut: boolean;
}

/** The rows of a folder's `index.tsv`: path, surface, pack and family. */
export function listTextures(folder: string): LabelledTexture[] {
  const [, ...lines] = readFileSync(join(folder, 'index.tsv'), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [path, look, pack, family] = line.split('\t');
    const isKeptOut = createRandom(`kept out ${family}`)() < KEPT_OUT_FRACTION;
    return { path: join(folder, path), look: look as Look, pack, isKeptOut };
  });
}

/** Linear red, green and blue. */
export async function readPixels(path: string): Promise<Float32Array> {
  const bytes = await sharp(path).resize(TEXTURE_SIDE, TEXTURE_SIDE).toColourspace('srgb').raw().toBuffer();
  return Float32Array.from(bytes, (byte) => LINEAR[byte]);
}
