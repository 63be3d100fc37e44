import { foldName } from '../../library/entries/internal.js';
import { baseName } from '../files/file-set.js';
import type { EditedBank } from '../project/bank/bank-entry.js';
import { clipPath, importedClips, safeName } from '../project/bank/place-clips.js';
import { isSameSlot, type Slot } from '../project/bank/slot.js';
import { type WaitingRecording, waitingId } from '../project/waiting-recordings.js';

/** A dropped file that holds steps, whether it is in the bank or still to be assigned. */
export interface Recording {
  /** Stays the same for as long as the recording stays where it is. */
  id: string;
  /** As it was dropped. An export has kept only its `stem`. */
  path?: string;
  /** Its name, as the paths of its clips spell it. */
  stem: string;
  /** Of its bytes. */
  hash: string;
  remark?: string;
  stepCount: number;
  slot?: Slot;
  /** Its paths in the bank, one to a step. */
  clips: string[];
  /** The key of the blob that holds its steps, while it has no slot. */
  steps?: string;
}

/** Within the 255 bytes of a file's name, in any script. */
const LONGEST_STEM = 48;
const CLIP_NAME = /^(.*)-([\da-z]{1,7})-\d+$/;

const lessExtension = (path: string): string => path.replace(/\.\w+$/, '');

/** FNV-1a. */
export function hashOf(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return (hash >>> 0).toString(36);
}

export function stemOf(path: string): string {
  const stem = safeName(lessExtension(baseName(path))).replace(/-$/, '');
  const letters = [...stem];
  // Long names in a pack differ only at the end.
  const end = letters.length > LONGEST_STEM ? hashOf(new TextEncoder().encode(stem)) : '';
  return letters.slice(0, LONGEST_STEM).join('') + end;
}

export const nameOf = ({ path, stem }: Recording): string => path ?? stem;

/** The paths that a recording's steps get in a slot. They tell which clips belong together, even in an export. */
export function clipsIn({ stem, hash, stepCount }: Recording, slot: Slot): string[] {
  return Array.from({ length: stepCount }, (_, i) => clipPath(slot, `${stem}-${hash}-${i + 1}`));
}

/** Each step of an assigned recording, as a recording of its own. */
export function splitSteps(recording: Recording): Recording[] {
  return recording.clips.map((clip) => ({ ...recording, id: clip, stepCount: 1, clips: [clip] }));
}

export function fromWaiting(waiting: WaitingRecording): Recording {
  return { ...waiting, id: waitingId(waiting), stem: stemOf(waiting.path), clips: [] };
}

/** The recordings that a bank holds. */
export function recordingsIn({ bank, clips }: EditedBank): Recording[] {
  const found = new Map<string, Recording>();
  for (const { paths, ...slot } of importedClips(bank)) {
    for (const clip of paths) {
      const name = lessExtension(baseName(clip));
      const [, stem = name, hash = ''] = CLIP_NAME.exec(name) ?? [];
      const id = JSON.stringify([slot, stem, hash]);
      const { file: path, remark } = clips.get(clip) ?? {};
      const recording = found.get(id) ?? { id, path, stem, hash, remark, slot, stepCount: 0, clips: [] };
      recording.stepCount = recording.clips.push(clip);
      found.set(id, recording);
    }
  }
  return [...found.values()];
}

const folded = (path: string): string => `/${foldName(lessExtension(path))}`;

/**
 * Makes a function that finds the recording of which a dropped file is a new version, or the same again. It has the same
 * name. Packs reuse names such as `01.wav` in every folder, so folders and the `named` slot must not say otherwise.
 */
export function createEarlierFinder(
  among: readonly Recording[],
): (path: string, named: Slot | undefined) => Recording | undefined {
  const known = among.map((recording) => ({
    recording,
    path: recording.path === undefined ? undefined : folded(recording.path),
    stem: foldName(recording.stem),
  }));
  const allSteps = among.flatMap(splitSteps).map((step) => ({ step, name: folded(baseName(step.id)) }));

  return (path, named) => {
    const [dropped, name, stem] = [folded(path), folded(baseName(path)), foldName(stemOf(path))];
    const exact = known.find((one) => one.path === dropped);
    if (exact) return exact.recording;
    const namesakes = known
      .filter((one) =>
        one.path === undefined ? one.stem === stem : one.path.endsWith(dropped) || dropped.endsWith(one.path),
      )
      .map(({ recording }) => recording);
    const isOnly = namesakes.length === 1 && (!path.includes('/') || namesakes[0].path?.includes('/'));
    // A clip of an export may have been edited, and dropped by itself.
    const steps = allSteps.filter((one) => one.name === name).map(({ step }) => step);
    const inSlot = namesakes.filter(({ slot }) => named && isSameSlot(slot, named));
    return [inSlot, isOnly ? namesakes : [], steps].find((found) => found.length === 1)?.[0];
  };
}
