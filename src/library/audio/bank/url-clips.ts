import { type ClipLoad, type ClipSource, createClipLoad } from './clip-load.js';

/** The clips of sounds played by address. */
export interface UrlClips<Clip> {
  get(url: string): Clip | undefined;
  /** Starts to load the clip, unless that has begun. */
  load(url: string): ClipLoad;
  /** Frees the clip. It loads again when next wanted, and a failure is tried again but not named again. */
  evict(url: string): void;
  dispose(): void;
}

export function createUrlClips<Clip>(source: ClipSource<Clip>): UrlClips<Clip> {
  const clips = new Map<string, Clip>();
  const clipLoads = new Map<string, ClipLoad>();
  const named = new Set<string>();

  function start(url: string): ClipLoad {
    function onError(error: unknown): void {
      if (!named.has(url)) source.onError(error);
      named.add(url);
    }
    return createClipLoad(url, { ...source, onError }, (clip) => clips.set(url, clip));
  }

  function evict(url: string): void {
    clipLoads.get(url)?.drop();
    clipLoads.delete(url);
    if (clips.has(url)) source.release?.(clips.get(url) as Clip);
    clips.delete(url);
  }

  return {
    get: (url) => clips.get(url),
    load(url) {
      const clipLoad = clipLoads.get(url) ?? start(url);
      clipLoads.set(url, clipLoad);
      return clipLoad;
    },
    evict,
    dispose() {
      for (const clipLoad of clipLoads.values()) clipLoad.drop();
    },
  };
}
