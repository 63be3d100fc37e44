import { checkNumber, checkPoint } from '../../core/checks.js';
import type { Playback } from '../bank/bank.js';
import { checkPlayOptions, PLAY_DEFAULTS, type PlayOptions, type SoundHandle } from '../play-options.js';
import type { Loops } from './loops.js';
import type { Mixer } from './mixer.js';
import { createMotion } from './motion.js';
import { type ClipLayer, RANK, type Source, type UnpausedPeriod } from './sound.js';

/** A sound is evicted after this long unused. */
const IDLE_SECONDS = 60;

/** One draw of a sound, with the bank's settings for it. */
export type PlayableSound = Playback & { layers: readonly ClipLayer[] };

/** Sounds by name or address. */
export interface Catalogue {
  /** Undefined unless the sound has loaded. */
  draw(name: string): PlayableSound | undefined;
  /** Resolves when it can be drawn, or has failed. */
  load(name: string): Promise<unknown>;
  /** As `load`, but it waits out a cut in the network. */
  whenArrived(name: string): Promise<unknown>;
  evict(name: string): void;
}

export interface SoundPlayer {
  play(name: string, options?: PlayOptions): SoundHandle;
  load(name: string): Promise<void>;
  evictIdle(): void;
}

interface SoundState {
  /** Oldest first. */
  oneShots: Source[];
  /** Its loops, and plays that wait for it to load. */
  users: number;
  usedAt: number;
}

/** Plays sounds by name or address, keeps each to its polyphony, and evicts those that go unused. */
export function createSoundPlayer(
  catalogue: Catalogue,
  mixer: Pick<Mixer, 'play' | 'isPlaying' | 'updateVoices'>,
  loops: Pick<Loops, 'add' | 'remove'>,
  clock: () => number,
  unpausedPeriod: UnpausedPeriod,
): SoundPlayer {
  const states = new Map<string, SoundState>();

  function use(name: string): SoundState {
    const state = states.get(name) ?? { oneShots: [], users: 0, usedAt: 0 };
    state.usedAt = clock();
    states.set(name, state);
    return state;
  }

  async function load(name: string): Promise<void> {
    const state = use(name);
    state.users++;
    await catalogue.load(name);
    state.users--;
  }

  function start(state: SoundState, source: Source, draw: PlayableSound, options: PlayOptions): void {
    const isLoop = source.rank === RANK.loop;
    const layers = draw.layers.map((layer) => ({
      ...layer,
      clip: isLoop ? layer.clip.looped() : layer.clip,
      rate: layer.rate * (options.pitch ?? PLAY_DEFAULTS.pitch),
    }));
    if (isLoop) {
      state.users++;
      loops.add(source, layers);
      return;
    }
    const polyphony = options.polyphony ?? draw.polyphony ?? PLAY_DEFAULTS.polyphony;
    state.oneShots = state.oneShots.filter((shot) => mixer.isPlaying(shot));
    state.oneShots.push(source);
    while (state.oneShots.length > polyphony) mixer.updateVoices('fadeOut', state.oneShots.shift());
    for (const layer of layers) mixer.play(source, layer);
  }

  function play(name: string, given: PlayOptions = {}): SoundHandle {
    checkPlayOptions(name, given);
    const options = { ...given };
    const motion = options.position && createMotion();
    if (options.position) motion?.move(options.position, options.velocity, clock());
    const [state, periodAtRequest] = [use(name), unpausedPeriod()];
    let volume = options.volume ?? PLAY_DEFAULTS.volume;
    let source: Source | undefined;
    let isStopped = false;
    let isWaiting = false;

    function stopWaiting(): void {
      if (isWaiting) state.users--;
      isWaiting = false;
    }

    async function beginWhenLoaded(): Promise<void> {
      await load(name);
      const draw = catalogue.draw(name);
      if (draw || isStopped || options.loop === false) return begin(draw);
      // A loop starts whenever its clip arrives. A one-shot's moment has passed by then.
      isWaiting = true;
      state.users++;
      await catalogue.whenArrived(name);
      stopWaiting();
      const late = isStopped ? undefined : catalogue.draw(name);
      if (options.loop ?? late?.loop) begin(late);
    }

    function begin(draw: PlayableSound | undefined): void {
      if (!draw || isStopped) return;
      const isLoop = options.loop ?? draw.loop ?? PLAY_DEFAULTS.loop;
      if (!isLoop && (!unpausedPeriod() || unpausedPeriod() !== periodAtRequest)) return;
      const bus = options.bus ?? draw.bus ?? PLAY_DEFAULTS.bus;
      const rank = isLoop ? RANK.loop : RANK.effect;
      source = { rank, bus, position: motion?.position, motion, pan: options.pan, volume };
      start(state, source, draw, options);
    }

    const draw = catalogue.draw(name);
    if (draw) begin(draw);
    else void beginWhenLoaded();

    return {
      stop() {
        // Nothing is gained by trying again for a file that nobody wants.
        if (isWaiting && state.users === 1) catalogue.evict(name);
        stopWaiting();
        if (source?.rank === RANK.loop && !isStopped) {
          loops.remove(source);
          use(name).users--;
        }
        isStopped = true;
        if (source) mixer.updateVoices('fadeOut', source);
      },
      setPosition(position, velocity) {
        if (!motion) throw new RangeError(`${name} was played without a position, so it cannot be moved.`);
        checkPoint(position, `The position of ${name}`);
        if (velocity) checkPoint(velocity, `The velocity of ${name}`);
        motion.move(position, velocity, clock());
        if (source) mixer.updateVoices('updatePosition', source);
      },
      get volume() {
        return volume;
      },
      set volume(value) {
        checkNumber(value, `The volume of ${name}`, 0);
        volume = value;
        if (!source) return;
        source.volume = value;
        mixer.updateVoices('updateGain', source);
      },
    };
  }

  return {
    play,
    load,
    evictIdle() {
      const now = clock();
      for (const [name, state] of states) {
        if (now - state.usedAt < IDLE_SECONDS) continue;
        if (state.users > 0 || state.oneShots.some((shot) => mixer.isPlaying(shot))) state.usedAt = now;
        else if (states.delete(name)) catalogue.evict(name);
      }
    },
  };
}
