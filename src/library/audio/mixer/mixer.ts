import type { Acoustics } from '../../acoustics/acoustics.js';
import { checkNumber } from '../../core/checks.js';
import type { Quat, Vec3 } from '../../core/math.js';
import type { Backend } from '../howler/howler-backend.js';
import { type BusControls, createBuses } from './buses.js';
import { createGuessedRooms } from './guessed-rooms.js';
import { copyVector, type ListenerPose, toHeadSpace } from './head-space.js';
import { createListenerOrientation } from './listener-orientation.js';
import { createMotion } from './motion.js';
import { findVoiceToSteal, MOST_SOUNDS } from './priority.js';
import { createRouter } from './routing.js';
import { type ClipLayer, distanceGain, RANK, type Source } from './sound.js';
import { SAME_DIRECTION } from './spatializer.js';
import { createVoice, type Voice } from './voice.js';

/** Voices beyond the cap, so that a new sound need not wait for another's fade. */
const SPARE_VOICES = 8;
/** Another walker's step is dropped below -30 dB, which is 63 m away. */
const FAINTEST_STEP = 0.032;

export interface Mixer {
  readonly buses: BusControls;
  /** Where the head is. */
  readonly ears: Vec3;
  acoustics: Acoustics | undefined;
  roomAmount: number;
  /** Starts or stops the sound of untagged rooms, as need be. */
  followRooms(): Promise<void> | undefined;
  /** Resolves when the reverbs of `acoustics` can sound. */
  prepare(): Promise<unknown>;
  /** Whether `play` would give this source a voice. It calls neither the world nor Web Audio's graph. */
  hasVoiceFor(source: Source): boolean;
  /** Starts a layer at once, `offset` seconds in, unless there is no voice for it. The context must be running. */
  play(source: Source, layer: ClipLayer, offset?: number): void;
  /** Whether this source, or just this layer of it, is playing and not fading out. */
  isPlaying(source: Source, layer?: ClipLayer): boolean;
  /** Calls this method on each playing voice of `source` (default all). */
  updateVoices(action: 'updatePosition' | 'updateGain' | 'updateRoutes' | 'fadeOut', source?: Source): void;
  setListener(position: Vec3, orientation: Quat, velocity?: Vec3): void;
  /** Ends every sound and every reverb's tail. */
  silence(): void;
  /** Readies the reverbs for new sounds after `silence`. */
  resume(): void;
  /** Builds the buses and voices again in the output's new context. What was playing is gone. */
  rebuild(): void;
  dispose(): void;
}

/**
 * A fixed pool of voices and the buses they feed. Sounds are placed relative to the head, and Web Audio's
 * listener is left to the app, so a head movement is not smoothed, and costs nothing while all is quiet.
 */
export function createMixer(backend: Backend, clock: () => number): Mixer {
  const { output } = backend;
  const buses = createBuses(output);
  const ears = createMotion();
  const head: ListenerPose = { position: ears.position, orientation: { x: 0, y: 0, z: 0, w: 1 } };
  const guessed = createGuessedRooms(head, buses);
  const router = createRouter(buses, ears.position, guessed);
  let listenerOrientation = createListenerOrientation(output);
  let voices = createVoices();
  const direction = { x: 0, y: 0, z: 0 };
  let plays = 0;

  function createVoices(): Voice[] {
    const voiceContext = { backend, router, head, listenerOrientation, ears, clock };
    return Array.from({ length: MOST_SOUNDS + SPARE_VOICES }, () => createVoice(voiceContext));
  }

  function voiceToStealFor(source: Source, now: number): Voice | 'free' | 'refused' {
    const loudness = source.volume * distanceGain(source, ears.position);
    if (source.rank === RANK.step && loudness < FAINTEST_STEP) return 'refused';
    return findVoiceToSteal(voices, source.rank, loudness, now);
  }

  /**
   * The idle voice whose panner suits best. Failing that, the one idle for longest, whose direction will be
   * missed least, or the one furthest into its fade.
   */
  function pickVoice({ position }: Source, now: number): Voice {
    if (position) toHeadSpace(head, position, direction);
    let best = voices[0];
    let bestScore = -Infinity;
    for (const voice of voices) {
      const isIdle = voice.endsAt <= now;
      if (!isIdle && !voice.isFading) continue;
      const alignment = isIdle ? voice.alignment(direction) : 0;
      const score = alignment >= SAME_DIRECTION ? alignment : -voice.endsAt;
      if (score <= bestScore) continue;
      best = voice;
      bestScore = score;
    }
    return best;
  }

  const mixer: Mixer = {
    buses: buses.controls,
    ears: ears.position,
    get acoustics() {
      return router.acoustics;
    },
    set acoustics(value) {
      router.acoustics = value;
      void mixer.prepare();
    },
    get roomAmount() {
      return router.roomAmount;
    },
    set roomAmount(value) {
      checkNumber(value, 'The roomAmount of the mixer', 0);
      router.roomAmount = value;
    },
    followRooms: () => guessed.follow(router.roomAmount > 0 ? router.acoustics : undefined),
    prepare: () => Promise.all([buses.prepare(router.acoustics?.reverbs ?? []), mixer.followRooms()]),
    hasVoiceFor: (source) => voiceToStealFor(source, output.context.currentTime) !== 'refused',
    play(source, layer, offset = 0) {
      const now = output.context.currentTime;
      const stolen = voiceToStealFor(source, now);
      if (stolen === 'refused') return;
      if (stolen !== 'free') stolen.fadeOut(now);
      if (source.position) listenerOrientation.read();
      pickVoice(source, now).play(source, layer, offset, ++plays, now);
    },
    isPlaying(source, layer) {
      const now = output.context.currentTime;
      for (const voice of voices) {
        if (voice.source !== source || voice.endsAt <= now || voice.isFading) continue;
        if (!layer || voice.layer === layer) return true;
      }
      return false;
    },
    updateVoices(action, source) {
      const now = output.context.currentTime;
      const playing = voices.filter((voice) => voice.endsAt > now && (!source || voice.source === source));
      if (action === 'updatePosition' && playing.length > 0) listenerOrientation.read();
      for (const voice of playing) voice[action](now);
    },
    setListener(position, orientation, velocity) {
      ears.move(position, velocity, clock());
      copyVector(orientation, head.orientation);
      head.orientation.w = orientation.w;
      mixer.updateVoices('updatePosition');
    },
    silence() {
      // A stopped context freezes its sounds, and would finish them whenever it wakes.
      if (output.context.state === 'running') mixer.updateVoices('fadeOut');
      else for (const voice of voices) voice.stop();
      buses.silenceTails();
      guessed.sound?.silence();
    },
    resume: buses.reopenReverbs,
    rebuild() {
      for (const voice of voices) voice.dispose();
      guessed.follow();
      buses.rebuild();
      listenerOrientation = createListenerOrientation(output);
      voices = createVoices();
      void mixer.prepare();
    },
    dispose() {
      router.acoustics = undefined;
      for (const voice of voices) voice.dispose();
      guessed.follow();
      buses.dispose();
    },
  };
  return mixer;
}
