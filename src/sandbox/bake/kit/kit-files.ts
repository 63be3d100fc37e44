import {
  encodeWav,
  isConnectionError,
  leadingSilence,
  PATIENCE_MS,
  peakOf,
  retries,
  SAMPLE_RATE,
} from '../../../library/entries/internal.js';
import { fileNameOf } from '../../designer/design-variants.js';
import type { Bytes, MemoryFile } from '../../files/file-set.js';
import { openGltf } from '../../level/gltf/gltf-bytes.js';
import { renameClips } from '../../project/bank/bank-clips.js';
import type { BankSnapshot } from '../../project/bank/bank-store.js';
import { type Exported, toJson } from '../../project/export.js';
import type { Baked } from '../bake-level.js';
import type { GltfJson } from '../write/gltf-file.js';
import { kitBank } from './kit-bank.js';
import { kitReadme } from './kit-readme.js';

export interface KitOptions {
  /** Of the level. */
  name: string;
  /** The level's own surfaces, each with the one that it falls back on. */
  parents?: Record<string, string>;
  /** Gives the channels of a sound file, at `SAMPLE_RATE`. */
  decode(bytes: Uint8Array): Promise<Float32Array[]>;
  onProgress?(progress: number): void;
}

const CLIPS_AT_ONCE = 6;

/** Mono, and without the silence at its start, which the mixer skips and another engine would play. */
function toWav(channels: Float32Array[]): Bytes {
  const start = Math.round(leadingSilence(channels, SAMPLE_RATE) * SAMPLE_RATE);
  const mono = channels[0]
    .map((_, at) => channels.reduce((sum, samples) => sum + samples[at], 0) / channels.length)
    .subarray(start);
  return encodeWav(mono, 1 / Math.max(1, peakOf(mono))) as Bytes;
}

/** The files of a footstep kit: a baked model, a bank as WAV folders, and a README. */
export async function kitFiles(
  { bytes, report }: Baked,
  { bank: source, readClip }: BankSnapshot,
  { name, parents = {}, decode, onProgress }: KitOptions,
): Promise<Exported> {
  const model = `${fileNameOf(name)}.glb`;
  const { materials = [] } = openGltf(bytes, model).json as GltfJson;
  const used = materials
    .map(({ extras }) => extras?.surface)
    .filter((surface) => typeof surface === 'string');
  const { bank, clips } = kitBank(source, parents, used);

  const warnings: string[] = [];
  const wavs = new Map<string, Bytes>();
  const queue = [...new Set(clips.values())];
  const total = queue.length;
  async function convertClips(): Promise<void> {
    for (let clip = queue.pop(); clip; clip = queue.pop()) {
      const path = clip;
      try {
        wavs.set(
          path,
          toWav(await decode(await retries.keepTrying(() => readClip(path), { limitMs: PATIENCE_MS }))),
        );
      } catch (error) {
        if (isConnectionError(error)) {
          queue.length = 0;
          throw error;
        }
        warnings.push(`Left out of the kit: ${path}, which could not be read as a sound.`);
      }
      onProgress?.(1 - queue.length / total);
    }
  }
  await Promise.all(Array.from({ length: CLIPS_AT_ONCE }, convertClips));

  const wavAt = (path: string): Bytes | undefined => wavs.get(clips.get(path) ?? '');
  const files: MemoryFile[] = [
    { path: 'README.txt', bytes: new TextEncoder().encode(kitReadme(model, report)) },
    { path: model, bytes },
    { path: 'sounds/bank.json', bytes: toJson(renameClips(bank, (path) => wavAt(path) && path)) },
  ];
  for (const path of clips.keys()) {
    const wav = wavAt(path);
    if (wav) files.push({ path: `sounds/${path}`, bytes: wav });
  }
  return { files, warnings: warnings.sort() };
}
