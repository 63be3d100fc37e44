import { createEmitter, type Listenable } from '../core/events.js';
import type { Quat, Vec3 } from '../core/math.js';
import type { Random } from '../core/random.js';
import { fetchBytes } from '../files/index.js';
import type { Footstep } from '../surfaces/footstep.js';
import { clipUrl, readBank } from './bank.js';
import { openBackend } from './howler-backend.js';
import { createMixer } from './mixer.js';
import { layersOf } from './step-layers.js';
import { createStepSounds } from './step-sounds.js';
import { createWaker } from './waker.js';

export interface AudioOptions {
  /** The address of a bank file. */
  bank: string | URL;
  /** The parent of one of your own surfaces, asked when the bank names none. Default none. */
  parentOf?: (surface: string) => string | undefined;
  /** Chooses variants, pitch and volume. Default `Math.random`. */
  random?: Random;
}

export interface AudioEvents {
  /** A step was handed to Web Audio. `clip` is the variant's path in the bank. */
  step: { step: Footstep; clip: string };
  /** A clip cannot be used. Each is named once. */
  warning: string;
}

export interface FootstepAudio extends Listenable<AudioEvents> {
  /** Sounds a step at its foot, now or never: it is dropped while audio is paused or locked. */
  playStep(step: Footstep): void;
  /**
   * Loads these surfaces in order (default the whole bank). Any other loads at its first step, and the
   * default surface stands in until it has. A clip that fails is a `warning`, not a rejection.
   */
  preload(surfacesNearestFirst?: Iterable<string>): Promise<void>;
  /** The head's pose in the world. Call it every frame. */
  setListener(position: Vec3, orientation: Quat): void;
  /** Pausing fades out what is sounding and drops new steps. */
  paused: boolean;
  /** Call from a gesture that the page's own events do not show, such as an XR `select`. */
  unlock(): void;
  dispose(): void;
}

/**
 * Footstep sounds from a bank. Resolves once any step can sound, and rejects if the bank file cannot
 * be used or there is no Web Audio.
 *
 * @example
 * const audio = await createAudio({ bank: 'sounds/bank.json' });
 * await audio.preload();
 * walker.on('footstep', audio.playStep);
 */
export async function createAudio({ bank: address, parentOf, random }: AudioOptions): Promise<FootstepAudio> {
  const backend = await openBackend();
  const bankUrl = new URL(address, document.baseURI);
  const bank = readBank(await fetchBytes(bankUrl), bankUrl.href);

  const events = createEmitter<AudioEvents>();
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const waker = createWaker(backend.context, window, signal);
  const mixer = createMixer(backend);
  // Some clips fail before the caller can listen, so warnings wait for the first listener.
  let unheard: string[] | undefined = [];
  let isPaused = false;

  const sounds = createStepSounds(bank, {
    parentOf,
    random,
    async load(path) {
      const url = clipUrl(path, bankUrl);
      return backend.decode(await fetchBytes(url, { signal }), url.href);
    },
    onError(error) {
      const message = error instanceof Error ? error.message : String(error);
      unheard?.push(message);
      events.emit('warning', message);
    },
  });
  await sounds.whenAudible();

  return {
    on(name, listener) {
      const off = events.on(name, listener);
      if (name === 'warning') {
        const messages = unheard ?? [];
        unheard = undefined;
        for (const message of messages) events.emit('warning', message);
      }
      return off;
    },
    playStep(step) {
      if (isPaused || signal.aborted) return;
      if (backend.context.state !== 'running') return waker.nudge();
      const layers = layersOf(step, sounds);
      for (const { clip, rate, gain } of layers) mixer.play(clip, { position: step.position, rate, gain });
      if (layers.length > 0) events.emit('step', { step, clip: layers[0].variant });
    },
    preload: sounds.preload,
    setListener: mixer.setListener,
    get paused() {
      return isPaused;
    },
    set paused(value) {
      if (value === isPaused) return;
      isPaused = value;
      if (value) mixer.silence();
      else waker.unlock();
    },
    unlock: waker.unlock,
    dispose() {
      events.clear();
      sounds.dispose();
      lifetime.abort();
      mixer.dispose();
      backend.dispose();
    },
  };
}
