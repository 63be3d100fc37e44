import {
  type Bank,
  type BuiltInSurface,
  DEFAULT_SURFACE,
  encodeWav,
  KIND_DECIBELS,
  WALK_LOUDNESS,
} from '../../library/entries/internal.js';
import { type ClipEdit, placeClips } from '../project/bank/place-clips.js';
import type { Slot } from '../project/bank/slot.js';
import type { Edit, NewClip } from '../project/project.js';
import { type WaitingRecording, waitingEntry, waitingId } from '../project/waiting-recordings.js';
import { newBlobKey } from '../storage/entry.js';
import { clipsIn, nameOf, type Recording } from './recording.js';
import type { RecordedStep } from './signal/cut-steps.js';
import { normalizeSteps } from './signal/normalize-steps.js';

/** A recording on its way to a slot, or with none to the list of those to assign. */
export interface Move {
  recording: Recording;
  steps: RecordedStep[];
  slot: Slot | undefined;
}

interface MoveOptions {
  unrecorded: Bank;
  lineage(surface: string): readonly string[];
}

/** The one edit that takes recordings from where they are and puts others in place, so that none is ever in neither. */
export function moveRecordings(
  removed: readonly Recording[],
  moves: readonly Move[],
  { unrecorded, lineage }: MoveOptions,
): Omit<Edit, 'label'> {
  const edit: ClipEdit = { add: [], remove: new Set(removed.flatMap(({ clips }) => clips)) };
  const clips = new Map<string, NewClip>();
  const slots = new Map(moves.flatMap(({ slot }) => (slot ? [[JSON.stringify(slot), slot]] : [])));
  for (const [key, slot] of slots) {
    const steps = moves
      .filter((move) => JSON.stringify(move.slot) === key)
      .flatMap(({ recording, steps }) =>
        clipsIn(recording, slot).map((path, i) => ({ ...steps[i], path, recording })),
      );
    const builtIn =
      lineage(slot.surface).find((name) => Object.hasOwn(WALK_LOUDNESS, name)) ?? DEFAULT_SURFACE;
    const gains = normalizeSteps(steps, WALK_LOUDNESS[builtIn as BuiltInSurface] + KIND_DECIBELS[slot.kind]);
    for (const [i, { path, samples, recording }] of steps.entries()) {
      edit.add.push({ ...slot, path });
      clips.set(path, {
        bytes: encodeWav(samples, gains[i]),
        file: recording.path,
        remark: recording.remark,
      });
    }
  }

  const blobs = new Map<string, unknown>();
  const waiting = moves.flatMap(({ recording, steps, slot }): WaitingRecording[] => {
    if (slot) return [];
    const { hash, remark, stepCount } = recording;
    const key = newBlobKey();
    blobs.set(key, steps);
    return [{ path: nameOf(recording), hash, remark, stepCount, steps: key }];
  });
  return {
    bank: edit.add.length + edit.remove.size > 0 ? (bank) => placeClips(bank, unrecorded, edit) : undefined,
    clips,
    blobs,
    records(draft) {
      for (const { id, slot } of removed) if (!slot) draft.set(waitingEntry(id), undefined);
      for (const recording of waiting) draft.set(waitingEntry(waitingId(recording)), recording);
    },
  };
}
