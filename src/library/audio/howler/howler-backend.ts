import type { Howl } from 'howler';
import { FileError } from '../../core/files/file-error.js';
import type { Destination } from '../mixer/destination.js';
import { type BackendOutput, openBackendOutput } from './backend-output.js';
import { type Clip, type ClipFile, readClip } from './clip.js';
import { type ClipPlayer, type ClipPlayerHost, createClipPlayer } from './clip-player.js';
import {
  disconnectSounds,
  howlsOf,
  markRunning,
  unlist,
  withContextOf,
  withoutUnlocking,
} from './howler-internals.js';
import { loadHowler } from './load-howler.js';

export interface Backend {
  readonly output: BackendOutput;
  decode(bytes: Uint8Array<ArrayBuffer>, fileName: string): Promise<Clip>;
  /** Loads every clip again, from memory, after `Howler.unload()`. Until then none plays. */
  reload(): Promise<unknown>;
  /** Frees a clip, and stops it if it is playing. */
  release(clip: Clip): void;
  createPlayer(input: AudioNode): ClipPlayer;
  /** Frees every clip. The context stays for its other users. */
  dispose(): void;
}

const UNDECODABLE = 'this browser cannot decode it. It is damaged, or not a sound.';

/** The Howls of every mixer on the page. */
const ownHowls = new WeakSet<object>();

/** Opens Howler, which loads and plays every sound: a `Howl` to each file. */
export async function openBackend(destination?: Destination): Promise<Backend> {
  const { Howl, Howler, isImported } = await loadHowler();
  const isAppsHowler = (): boolean => !isImported || howlsOf(Howler).some((howl) => !ownHowls.has(howl));
  const output = openBackendOutput(Howler, isAppsHowler, destination);
  const isForeign = (): boolean => Boolean(destination) && Howler.ctx !== output.context;
  const files = new Set<ClipFile>();
  let reloading: Promise<unknown> = Promise.resolve();
  let isDisposed = false;

  function inContext<Result>(call: () => Result): Result {
    return isForeign() ? withContextOf(Howler, output.node, call) : call();
  }

  const playerHost: ClipPlayerHost = {
    canPlay: (howl) => howl.state() === 'loaded' && !output.isStale(),
    run: (calls) =>
      inContext(() => {
        markRunning(Howler);
        calls();
      }),
    isForeign,
  };

  /** Gives the file a new Howl, and says whether that has loaded. */
  async function load(file: ClipFile): Promise<boolean> {
    const context = Howler.ctx;
    const howl = inContext(() => withoutUnlocking(Howler, () => new Howl(file.options)));
    ownHowls.add(howl);
    if (destination) unlist(Howler, howl);
    disconnectSounds(howl);
    await new Promise((resolve) => howl.once('load', resolve).once('loaderror', resolve));
    const wasUnloaded = !destination && Howler.ctx !== context;
    const isLoaded = howl.state() === 'loaded';
    if (isLoaded && files.has(file)) file.howl = howl;
    else unload(howl);
    return wasUnloaded && !isLoaded && files.has(file) ? load(file) : isLoaded;
  }

  function release(file: ClipFile): void {
    if (files.delete(file) && file.howl) unload(file.howl);
  }

  return {
    output,
    async decode(bytes, fileName) {
      const clip = await readClip(bytes, output.context).catch(() => undefined);
      if (!clip) throw new FileError(fileName, UNDECODABLE);
      if (isDisposed) return clip;
      files.add(clip.file);
      if (await load(clip.file)) return clip;
      release(clip.file);
      throw new FileError(fileName, UNDECODABLE);
    },
    reload() {
      const isUnloaded = (file: ClipFile): boolean => file.howl?.state() === 'unloaded';
      reloading = reloading.then(() => Promise.all([...files].filter(isUnloaded).map(load)));
      return reloading;
    },
    release: (clip) => release(clip.file),
    createPlayer: (input) => createClipPlayer(input, playerHost),
    dispose() {
      isDisposed = true;
      for (const file of files) release(file);
      output.dispose();
    },
  };
}

function unload(howl: Howl): void {
  disconnectSounds(howl);
  howl.unload();
}
