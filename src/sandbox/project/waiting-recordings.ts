import type { Entry } from '../storage/entry.js';

/** A dropped recording that is still to be assigned. A bank holds the others, as clips. */
export interface WaitingRecording {
  path: string;
  /** Of the file's bytes. */
  hash: string;
  remark?: string;
  stepCount: number;
  /** The key of the blob that holds its steps, as they were cut. */
  steps: string;
}

export const WAITING_PREFIX = 'recording ';

export const waitingId = ({ hash, path }: Pick<WaitingRecording, 'hash' | 'path'>): string =>
  `${hash} ${path}`;

export function waitingEntry(id: string): Entry<WaitingRecording | undefined> {
  return {
    key: WAITING_PREFIX + id,
    read(json) {
      if (json === undefined) return undefined;
      const { path, hash, steps, remark = '' } = json as WaitingRecording;
      if ([path, hash, steps, remark].every((text) => typeof text === 'string'))
        return json as WaitingRecording;
      throw new Error('It is damaged. Drop the file again.');
    },
    write: (recording) => recording && { value: recording, blobs: [recording.steps] },
  };
}
