import type { SafeStorage } from '../project/safe-storage.js';
import type { RecordedStep } from './signal/cut-steps.js';

/** A dropped file's steps, as they were cut. */
export interface StoredRecording {
  readonly path: string;
  readonly steps: RecordedStep[];
  readonly remark?: string;
  /** Of its bytes, so that dropping it again adds nothing. */
  readonly hash: string;
}

/** The unassigned recordings in stored work. The bank keeps the others. */
export interface RecordingStore {
  hasAny(): Promise<boolean>;
  load(): Promise<StoredRecording[]>;
  /** Makes these the stored ones. Each has its own key, so that only a new one is written, and another tab's stay. */
  keep(takes: readonly StoredRecording[]): void;
}

const PREFIX = 'recording ';

export const keyOf = ({ hash, path }: Pick<StoredRecording, 'hash' | 'path'>): string =>
  `${PREFIX}${hash} ${path}`;

export function createRecordingStore(storage: SafeStorage): RecordingStore {
  const keys = async (): Promise<string[]> => (await storage.keys()).filter((key) => key.startsWith(PREFIX));
  let held = new Set<string>();
  return {
    hasAny: async () => (await keys()).length > 0,
    async load() {
      const found = await Promise.all((await keys()).map((key) => storage.get(key, checkRecording)));
      const takes = found.filter((take) => take !== undefined);
      held = new Set(takes.map(keyOf));
      return takes;
    },
    keep(takes) {
      const wanted = new Set(takes.map(keyOf));
      for (const key of held) if (!wanted.has(key)) void storage.put(key, undefined);
      for (const { path, hash, steps, remark } of takes) {
        const key = keyOf({ path, hash });
        if (!held.has(key)) void storage.put(key, { path, hash, steps, remark });
      }
      held = wanted;
    },
  };
}

function checkRecording(value: unknown): StoredRecording {
  const { path, hash, steps, remark } = (value ?? {}) as StoredRecording;
  const isStep = (step?: RecordedStep): boolean =>
    step?.samples instanceof Float32Array && step.samples.length > 0 && Number.isFinite(step.loudness);
  const hasWords = [path, hash, remark ?? ''].every((text) => typeof text === 'string');
  if (hasWords && Array.isArray(steps) && steps.length > 0 && steps.every(isStep)) {
    return { path, hash, steps, remark };
  }
  throw new Error('Its steps are damaged. Drop the file again.');
}
