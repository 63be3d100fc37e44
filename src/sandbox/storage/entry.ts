import { MathUtils } from 'three';

/** Since 2, a dropped file's text is UTF-8 or has a byte-order mark. Since 3, records are small and bytes are in blobs. */
export const VERSION = 3;

/** A record or a blob, as it is stored. */
export interface Stored {
  version: number;
  value: unknown;
  /** The keys of the blobs that a record uses. A blob is stored for as long as some record does. */
  blobs?: string[];
}

export type RecordValue = Omit<Stored, 'version'>;

/** One small record, and the way between its JSON and the value that the page works with. */
export interface Entry<Value> {
  key: string;
  /** `json` is undefined if there is no record. Throws for a damaged one, which then counts as missing. */
  read(json: unknown, blobs?: string[]): Value;
  /** Undefined if the value needs no record. Throws for one that is not valid. */
  write(value: Value): RecordValue | undefined;
  /**
   * Makes the change `from` → `to` in a value that has been changed since `from`, for an undo. Without this, such a
   * value is left as it is.
   */
  merge?(current: Value, from: Value, to: Value): Value;
}

/** A record as it is stored, to move or remove without knowing what it means. */
export function rawEntry(key: string): Entry<RecordValue | undefined> {
  return {
    key,
    read: (value, blobs) => (value === undefined ? undefined : { value, blobs }),
    write: (record) => record,
  };
}

/** Large values, such as files and clips, by their keys. A key always means the same value. */
export type Blobs = ReadonlyMap<string, unknown>;

export const newBlobKey = (): string => `blob ${MathUtils.generateUUID()}`;

export const isSameJson = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

/** The entry's value, or that of no record if this one cannot be read. */
export function readEntry<Value>(
  entry: Entry<Value>,
  stored: Stored | undefined,
  onDamage?: (error: Error) => void,
): Value {
  try {
    if (stored) checkVersion(stored);
    return entry.read(stored?.value, stored?.blobs);
  } catch (error) {
    onDamage?.(error as Error);
    return entry.read(undefined);
  }
}

export function checkVersion({ version }: Stored): void {
  if (version > VERSION) throw new Error('A newer Footfall saved it. Reload the page to get that one.');
}
