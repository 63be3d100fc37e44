import { FileError } from '../../core/files/file-error.js';
import type { Design } from '../../surfaces/design.js';
import type { BuiltInSurface } from '../../surfaces/names.js';
import type { Wearer } from '../../surfaces/wearer.js';
import type { SoundKind } from '../bank/bank.js';
import { partsOf } from '../packs/pack.js';
import { encodeWav } from '../signal/encode-wav.js';
import { designRecipe } from '../synth/design/design-recipe.js';
import { GAITS } from '../synth/gaits.js';
import { NAMED_SOUNDS, renderNamed } from '../synth/named-sounds.js';
import { RECIPES } from '../synth/recipes/index.js';
import { BANK_SEED, renderStep } from '../synth/render-step.js';

/** A clip to synthesise. It is plain data, to cross to a worker. */
export interface RenderJob {
  /** Its path in the default bank. */
  path: string;
  /** Default: shoes at the usual weight, on the level. */
  wearer?: Wearer;
  /** Sounds in place of the path's surface. */
  design?: Design;
}

function samplesOf({ path, design, wearer }: RenderJob): Float32Array {
  const [folder, stem] = partsOf(path);
  const seed = `${BANK_SEED}/${path}`;
  if (folder === 'named' && Object.hasOwn(NAMED_SOUNDS, stem)) return renderNamed(NAMED_SOUNDS[stem], seed);
  if (Object.hasOwn(RECIPES, folder) && Object.hasOwn(GAITS, stem)) {
    return renderStep(
      design ? designRecipe(design) : RECIPES[folder as BuiltInSurface],
      GAITS[stem as SoundKind],
      seed,
      wearer,
    );
  }
  throw new FileError(path, 'the default bank has no such clip.');
}

/** The clip as a WAV file. */
export function renderJob(job: RenderJob): Uint8Array<ArrayBuffer> {
  return encodeWav(samplesOf(job)) as Uint8Array<ArrayBuffer>;
}
