import { createEmitter } from '../core/events.js';
import type { Random } from '../core/random.js';
import { fetchBytes } from '../files/index.js';
import type { Acoustics } from '../surfaces/acoustics.js';
import { clipUrl, readBank } from './bank.js';
import { createCatalogue } from './catalogue.js';
import type { ClipSource } from './clip-store.js';
import type { AudioEvents, FootstepAudio } from './footstep-audio.js';
import { type Clip, openBackend } from './howler-backend.js';
import { createLoops } from './loops.js';
import { createMixer } from './mixer.js';
import { createPlayers } from './players.js';
import { layersOf } from './step-layers.js';
import { createStepSounds } from './step-sounds.js';
import { sourceOf } from './step-source.js';
import { createWaker } from './waker.js';

export interface AudioOptions {
  /** The address of a bank file. */
  bank: string | URL;
  /** The rooms and walls that sounds meet: a world's `acoustics`. Default none. */
  acoustics?: Acoustics;
  /** The parent of one of your own surfaces, asked when the bank names none. Default none. */
  parentOf?: (surface: string) => string | undefined;
  /** Chooses variants, pitch and volume. Default `Math.random`. */
  random?: Random;
}

/** How often playing sounds ask again about rooms and walls, and loops about voices. */
const UPKEEP_MS = 100;

/**
 * Footsteps and other sounds from a bank. Resolves once any step can sound, and rejects if the bank
 * file cannot be used or there is no Web Audio.
 *
 * @example
 * const audio = await createAudio({ bank: 'sounds/bank.json', acoustics: world.acoustics });
 * await audio.preload();
 * walker.on('footstep', audio.playStep);
 */
export async function createAudio(options: AudioOptions): Promise<FootstepAudio> {
  const { parentOf, random } = options;
  const backend = await openBackend();
  const { context } = backend;
  const bankUrl = new URL(options.bank, document.baseURI);
  const bank = readBank(await fetchBytes(bankUrl), bankUrl.href);

  const events = createEmitter<AudioEvents>();
  const lifetime = new AbortController();
  const { signal } = lifetime;
  // Some clips fail before the caller can listen, so warnings wait for the first listener.
  let unheard: string[] | undefined = [];
  let isPaused = false;
  let wasLive = false;

  function filesAt(urlOf: (path: string) => URL): ClipSource<Clip> {
    return {
      async load(path) {
        const url = urlOf(path);
        return backend.decode(await fetchBytes(url, { signal }), url.href);
      },
      release: backend.release,
      onError(error) {
        const message = error instanceof Error ? error.message : String(error);
        unheard?.push(message);
        events.emit('warning', message);
      },
    };
  }

  const clock = (): number => performance.now() / 1000;
  const waker = createWaker(context, window, signal);
  const mixer = createMixer(backend, clock);
  const loops = createLoops(mixer, context);
  const sounds = createStepSounds(bank, { ...filesAt((path) => clipUrl(path, bankUrl)), parentOf, random });
  const addresses = filesAt((address) => new URL(address, document.baseURI));
  const players = createPlayers(createCatalogue(sounds, addresses), mixer, loops, clock);

  /** Whether sounds can be heard. It passes on any change, which may be seen before its event arrives. */
  function checkLive(): boolean {
    const isLive = !isPaused && !signal.aborted && context.state === 'running';
    if (isLive === wasLive) return isLive;
    wasLive = isLive;
    if (!isLive) mixer.silence();
    players.setLive(isLive);
    loops.setLive(isLive);
    return isLive;
  }

  function wake(): boolean {
    if (!isPaused) waker.nudge();
    return checkLive();
  }

  const upkeep = setInterval(() => {
    players.evictIdle();
    // A loop has no next play to wake the context for it.
    if (!(loops.count > 0 ? wake() : checkLive())) return;
    mixer.tell('reroute');
    loops.update();
  }, UPKEEP_MS);
  context.addEventListener('statechange', checkLive, { signal });
  mixer.acoustics = options.acoustics;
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
    playStep(step, stepOptions) {
      if (!wake()) return;
      const source = sourceOf(step, mixer.ears, stepOptions);
      if (!mixer.admits(source)) return;
      const layers = layersOf(step, sounds);
      for (const layer of layers) mixer.play(source, layer);
      if (layers.length > 0) events.emit('step', { step, clip: layers[0].variant });
    },
    play(nameOrUrl, playOptions) {
      wake();
      return players.play(String(nameOrUrl), playOptions);
    },
    load: (nameOrUrl) => players.load(String(nameOrUrl)),
    async preload(surfaces) {
      await Promise.all([sounds.preload(surfaces), mixer.prepare()]);
    },
    setListener: mixer.setListener,
    buses: mixer.buses,
    get acoustics() {
      return mixer.acoustics;
    },
    set acoustics(value) {
      if (!signal.aborted) mixer.acoustics = value;
    },
    get paused() {
      return isPaused;
    },
    set paused(value) {
      if (value === isPaused) return;
      isPaused = value;
      if (!value) waker.unlock();
      checkLive();
    },
    unlock: waker.unlock,
    dispose() {
      if (signal.aborted) return;
      clearInterval(upkeep);
      events.clear();
      lifetime.abort();
      checkLive();
      sounds.dispose();
      mixer.dispose();
      backend.dispose();
    },
  };
}
