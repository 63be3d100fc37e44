import type { Acoustics } from '../acoustics/acoustics.js';
import { createEmitter } from '../core/events.js';
import { type FetchOptions, fetchBytes } from '../core/files/fetch-bytes.js';
import { retries } from '../core/files/retries.js';
import type { Pool } from '../core/pool.js';
import type { Random } from '../core/random.js';
import { nextTask } from '../core/slices.js';
import { createWarnings } from '../core/warnings.js';
import type { Wearer } from '../surfaces/wearer.js';
import type { Bank } from './bank/bank.js';
import type { ClipSource } from './bank/clip-load.js';
import { createStepSounds } from './bank/step-sounds.js';
import { createCatalogue } from './catalogue.js';
import type { AudioEvents, FootstepAudio } from './footstep-audio.js';
import { createAudioUnlocker } from './howler/audio-unlocker.js';
import type { Clip } from './howler/clip.js';
import type { ContextStatus } from './howler/context-status.js';
import { openBackend } from './howler/howler-backend.js';
import type { Destination } from './mixer/destination.js';
import { createLoops } from './mixer/loops.js';
import { createMixer } from './mixer/mixer.js';
import { createSoundPlayer } from './mixer/sound-player.js';
import { createOutageWarning } from './outage-warning.js';
import { loadVariants } from './rendering/load-variants.js';
import type { RenderJob } from './rendering/render-job.js';
import { createRenderer } from './rendering/renderer.js';
import { createStepPlayer } from './step-player.js';
import { CLOSED, whySilent } from './why-silent.js';

export interface OpenAudioOptions {
  /** The rooms and walls that sounds meet: a world's `acoustics`. Default none. */
  acoustics?: Acoustics;
  /**
   * An `AudioNode` or a `THREE.AudioListener` to play into, in its context, so that the app's mute and mix
   * apply. Default Howler's master gain.
   */
  destination?: Destination;
  /** The parent of one of your own surfaces, asked when the bank names none. Default none. */
  parentOf?: (surface: string) => string | undefined;
  /** Chooses variants, pitch and volume. Default `Math.random`. */
  random?: Random;
}

/** What only the library itself asks for. */
export interface InnerAudioOptions extends OpenAudioOptions {
  /** Fetches no clip until one is preloaded or stepped on. Default false: the default surface is awaited. */
  lazy?: boolean;
  /** Whether a cut in the network is a `warning`. The sandbox tells of it in its own way. Default true. */
  warnsOfOutage?: boolean;
}

/** A checked bank, and where its clips come from. */
export interface BankSource {
  readonly bank: Bank;
  readClip(path: string, options: FetchOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** How a clip was synthesised, so that it can be made for other wearers. Undefined for a recording. */
  jobOf?(path: string): RenderJob | undefined;
  /** Where such clips are made. Default: the library's own worker. */
  pool?: Pool;
  /** What warnings call a clip. Default its path. */
  nameClip?(path: string): string;
}

/** The mixer, with what only the engine and the sandbox may do to it. */
export interface OpenAudio {
  audio: FootstepAudio;
  /** As `audio.preload`, but only its first `count` clips. */
  preloadFirst(surfacesNearestFirst: readonly string[], count: number): Promise<void>;
  /** Why a step would not be heard right now, and how to change that. Undefined if it would. */
  whySilent(): string | undefined;
  /** Whether the bank has a sound of this name, which is otherwise taken for an address. */
  has(name: string): boolean;
  /** Changes to another bank. Decoded clips are kept if its `readClip` is the same function. */
  change(source: BankSource): Promise<boolean>;
}

/** How often playing sounds ask again about rooms, walls and the context's listener, and loops about voices. */
const UPKEEP_MS = 100;
const UNLOADED = 'Howler.unload() closed the audio context, so sound carries on in its new one.';

/** As `createAudio`, for a bank that may be in memory and may change. */
export async function openAudio(
  openSource: () => Promise<BankSource>,
  options: InnerAudioOptions,
): Promise<OpenAudio> {
  const { parentOf, random, warnsOfOutage = true } = options;
  const backend = await openBackend(options.destination);
  const { output } = backend;
  let bankSource: BankSource;
  try {
    bankSource = await openSource();
  } catch (error) {
    backend.dispose();
    throw error;
  }
  // Starting the device and making the first panner are each slow, so they do not share a task.
  await nextTask();

  const events = createEmitter<AudioEvents>();
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const warnings = createWarnings();
  const onRetry = warnsOfOutage ? createOutageWarning(retries, warnings.warn, signal) : undefined;
  let isPaused = false;
  let period: object | undefined;
  let pendingReloads = 0;
  let status: ContextStatus = 'locked';

  function filesFrom(
    read: BankSource['readClip'],
    nameOf = (path: string): string => path,
  ): ClipSource<Clip> {
    return {
      async load(path) {
        return backend.decode(await read(path, { signal }), nameOf(path));
      },
      release: backend.release,
      onRetry,
      onError: (error) => warnings.warn(error instanceof Error ? error.message : String(error)),
    };
  }

  const clock = (): number => performance.now() / 1000;
  const unlocker = createAudioUnlocker(output, window, signal, clock);
  const mixer = createMixer(backend, clock);
  const loops = createLoops(mixer, {
    get currentTime() {
      return output.context.currentTime;
    },
  });
  const clips = filesFrom(bankSource.readClip, bankSource.nameClip);
  const sounds = createStepSounds(bankSource.bank, { ...clips, parentOf, random });
  const inFull = (address: string): string => new URL(address, document.baseURI).href;
  const addresses = filesFrom((address, fetching) => fetchBytes(inFull(address), fetching), inFull);
  const catalogue = createCatalogue(sounds, addresses);
  const soundPlayer = createSoundPlayer(catalogue, mixer, loops, clock, () => period);
  let activeSource = bankSource;
  let nearest = new Set<string>();
  const variants = loadVariants<Clip>({
    sounds,
    signal,
    jobOf: (path) => activeSource.jobOf?.(path),
    nearest: () => nearest,
    onRetry,
    async make(job) {
      const render = createRenderer(activeSource.pool);
      return backend.decode(await render(job, { signal }), job.path);
    },
    bytesOf: (clip) => clip.bytes,
    release: backend.release,
    warn: warnings.warn,
  });
  const stepPlayer = createStepPlayer(
    sounds,
    mixer,
    () => period,
    (played) => events.emit('step', played),
    warnings.warn,
    variants,
    signal,
  );

  function renderAhead(surfaces: readonly string[], wearer?: Wearer): Promise<void> {
    nearest = new Set([...surfaces, ...nearest]);
    return variants.plan(wearer);
  }

  function setLive(isLive: boolean): void {
    period = isLive ? {} : undefined;
    loops.setLive(isLive);
  }

  async function reloadClips(): Promise<void> {
    pendingReloads++;
    await backend.reload();
    pendingReloads--;
    checkLive();
  }

  function watchContext(): void {
    output.context.addEventListener('statechange', checkLive, { signal });
    output.context.addEventListener('error', unlocker.interrupt, { signal });
  }

  function checkContext(): void {
    if (output.isStale()) {
      // Loops note their place by the old context's clock.
      setLive(false);
      if (output.renew()) warnings.warnOnce(UNLOADED);
      mixer.rebuild();
      watchContext();
      void reloadClips();
    }
    const before = status;
    status = unlocker.poll();
    if (status === before) return;
    if (status === 'running') output.noteRunning();
    // A sound that began just as the context fell asleep would be finished whenever it wakes.
    else if (status === 'asleep') mixer.updateVoices('fadeOut');
    else if (status === 'closed') warnings.warnOnce(CLOSED);
  }

  /** Whether sounds can be heard. It passes on any change, which may be seen before its event arrives. */
  function checkLive(): boolean {
    if (signal.aborted) return false;
    checkContext();
    // A sound wakes a sleeping context, and waits in it for that moment.
    const isLive = !isPaused && pendingReloads === 0 && (status === 'running' || status === 'asleep');
    if (isLive === Boolean(period)) return isLive;
    if (isLive) mixer.resume();
    else mixer.silence();
    setLive(isLive);
    return isLive;
  }

  function wake(): boolean {
    if (!isPaused) unlocker.wake();
    return checkLive();
  }

  const upkeep = setInterval(() => {
    output.keepAwake();
    soundPlayer.evictIdle();
    void mixer.followRooms();
    // A loop has no next play to wake the context for it.
    if (!(loops.count > 0 ? wake() : checkLive())) return;
    mixer.updateVoices('updatePosition');
    mixer.updateVoices('updateRoutes');
    loops.update();
  }, UPKEEP_MS);
  watchContext();
  checkLive();
  mixer.acoustics = options.acoustics;
  if (!options.lazy) await sounds.whenAudible();
  // The caller's next lines may subscribe.
  const opening = setTimeout(warnings.open);

  const audio: FootstepAudio = {
    on: warnings.addTo(events),
    playStep(step, stepOptions) {
      wake();
      stepPlayer.play(step, stepOptions);
    },
    play(nameOrUrl, playOptions) {
      wake();
      return soundPlayer.play(String(nameOrUrl), playOptions);
    },
    load: (nameOrUrl) => soundPlayer.load(String(nameOrUrl)),
    async preload(given, wearer) {
      const surfaces = given && [...given];
      const rendering = renderAhead(surfaces ?? Object.keys(sounds.bank.surfaces), wearer);
      await Promise.all([sounds.preload(surfaces), mixer.prepare(), wearer && rendering]);
    },
    setListener: mixer.setListener,
    buses: mixer.buses,
    get acoustics() {
      return mixer.acoustics;
    },
    set acoustics(value) {
      if (!signal.aborted) mixer.acoustics = value;
    },
    get roomAmount() {
      return mixer.roomAmount;
    },
    set roomAmount(value) {
      mixer.roomAmount = value;
    },
    get paused() {
      return isPaused;
    },
    set paused(value) {
      if (value === isPaused) return;
      isPaused = value;
      if (!value) unlocker.unlock();
      checkLive();
    },
    unlock: unlocker.unlock,
    dispose() {
      if (signal.aborted) return;
      clearInterval(upkeep);
      clearTimeout(opening);
      events.clear();
      warnings.dispose();
      lifetime.abort();
      setLive(false);
      sounds.dispose();
      catalogue.dispose();
      mixer.dispose();
      backend.dispose();
    },
  };
  return {
    audio,
    has: sounds.has,
    whySilent() {
      checkLive();
      const isReloading = pendingReloads > 0;
      return whySilent({
        isDisposed: signal.aborted,
        isPaused,
        isReloading,
        status,
        buses: mixer.buses,
        output,
      });
    },
    async preloadFirst(surfaces, count) {
      void renderAhead(surfaces);
      await Promise.all([sounds.preloadFirst(surfaces, count), mixer.prepare()]);
    },
    async change(source) {
      const isSame = source.readClip === bankSource.readClip;
      bankSource = source;
      const hasChanged = await sounds.replace(
        source.bank,
        isSame ? undefined : filesFrom(source.readClip, source.nameClip).load,
      );
      if (hasChanged) activeSource = source;
      return hasChanged;
    },
  };
}
