import type { ClipSource } from './clip-store.js';

/** The clips of sounds played by address. */
export interface UrlClips<Clip> {
  get(url: string): Clip | undefined;
  /** Resolves when the clip has arrived or failed. */
  load(url: string): Promise<void>;
  /** Frees the clip. It loads again when next wanted, and a failure is tried again but not named again. */
  evict(url: string): void;
}

export function createUrlClips<Clip>({ load, onError, release }: ClipSource<Clip>): UrlClips<Clip> {
  const entries = new Map<string, { clip?: Clip; settled?: Promise<void> }>();
  const named = new Set<string>();

  async function fill(url: string, entry: { clip?: Clip }): Promise<void> {
    try {
      entry.clip = await load(url);
      if (entries.get(url) !== entry) release?.(entry.clip);
    } catch (error) {
      if (!named.has(url)) onError(error);
      named.add(url);
    }
  }

  return {
    get: (url) => entries.get(url)?.clip,
    load(url) {
      const entry = entries.get(url) ?? {};
      entries.set(url, entry);
      entry.settled ??= fill(url, entry);
      return entry.settled;
    },
    evict(url) {
      const clip = entries.get(url)?.clip;
      entries.delete(url);
      if (clip) release?.(clip);
    },
  };
}
