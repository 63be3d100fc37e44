import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SOUND_KINDS, type SoundKind } from '../../library/audio/bank/bank.js';
import { GAITS } from '../../library/audio/synth/gaits.js';
import { NAMED_SOUNDS, renderNamed } from '../../library/audio/synth/named-sounds.js';
import { RECIPES } from '../../library/audio/synth/recipes/index.js';
import { BANK_SEED, renderStep } from '../../library/audio/synth/render-step.js';
import { type BuiltInSurface, DEFAULT_SURFACE, SURFACES } from '../../library/surfaces/names.js';
import { encodeMp3 } from './encode-mp3.js';
import { BANK_PLAYBACK, describeKind } from './playback.js';

export interface BankOptions {
  seed: string;
  /** The folder to write into. */
  out: string;
  /** The surfaces to render. Clips of the others are left as they are. Named sounds come only with all. */
  surfaces: readonly BuiltInSurface[];
}

export const BANK_DEFAULTS: BankOptions = { seed: BANK_SEED, out: 'sounds', surfaces: SURFACES };

const NAMED_FOLDER = 'named';

/** Renders the clips, writes `bank.json` beside them, and returns each new clip's size in bytes. */
export async function writeBank({ seed, out, surfaces }: BankOptions): Promise<number[]> {
  const sizes: number[] = [];

  async function writeClip(path: string, samples: Float32Array, bitrate?: number): Promise<void> {
    const mp3 = await encodeMp3(samples, bitrate);
    await mkdir(dirname(join(out, path)), { recursive: true });
    await writeFile(join(out, path), mp3);
    sizes.push(mp3.length);
  }

  for (const surface of surfaces) {
    for (const kind of SOUND_KINDS) {
      for (const path of clipPaths(surface, kind))
        await writeClip(path, renderStep(RECIPES[surface], GAITS[kind], `${seed}/${path}`));
    }
  }
  if (surfaces.length === SURFACES.length) {
    for (const [name, sound] of Object.entries(NAMED_SOUNDS)) {
      for (const path of namedPaths(name))
        await writeClip(path, renderNamed(sound, `${seed}/${path}`), sound.kilobitsPerSecond);
    }
  }
  await writeFile(join(out, 'bank.json'), `${JSON.stringify(describeBank(out), null, 2)}\n`);
  return sizes;
}

function namedPaths(name: string): string[] {
  const { variantCount } = NAMED_SOUNDS[name];
  const stem = `${NAMED_FOLDER}/${name}`;
  return variantCount && variantCount > 1 ? numbered(stem, variantCount) : [`${stem}.mp3`];
}

/** A loop keeps its pitch and level, whatever the bank does to steps. */
const LOOP_PLAYBACK = { bus: 'ambience', pitch: 1, volume: 1 };

function describeNamed(out: string): object {
  const entries = Object.entries(NAMED_SOUNDS)
    .filter(([name]) => namedPaths(name).every((path) => existsSync(join(out, path))))
    .map(([name, { loop }]) => [name, { loop, ...(loop && LOOP_PLAYBACK), variants: namedPaths(name) }]);
  return entries.length > 0 ? { sounds: Object.fromEntries(entries) } : {};
}

function clipPaths(surface: string, kind: SoundKind): string[] {
  return numbered(`${surface}/${kind}`, GAITS[kind].variantCount);
}

function numbered(stem: string, length: number): string[] {
  return Array.from({ length }, (_, i) => `${stem}-${`${i + 1}`.padStart(2, '0')}.mp3`);
}

/** Lists what is in the folder, so that a run for some surfaces neither drops nor invents the others. */
function describeBank(out: string): object {
  const surfaces: Record<string, Record<string, object>> = {};
  for (const surface of SURFACES) {
    const clipsOf = (kind: SoundKind): string[] =>
      clipPaths(surface, kind).filter((path) => existsSync(join(out, path)));
    for (const kind of SOUND_KINDS) {
      if (clipsOf(kind).length > 0)
        surfaces[surface] = { ...surfaces[surface], [kind]: describeKind(kind, clipsOf) };
    }
  }
  const fallback = DEFAULT_SURFACE in surfaces ? DEFAULT_SURFACE : Object.keys(surfaces)[0];
  return { version: 1, default: fallback, ...BANK_PLAYBACK, surfaces, ...describeNamed(out) };
}
