import type { Quat, Vec3 } from '../core/math.js';
import { copyVector, type Head, hearFrom } from './head-space.js';
import type { Backend, Clip } from './howler-backend.js';
import { createVoice, type Sound, type Voice } from './voice.js';

/** Past this many sounds at once, the oldest fades out. */
const MOST_SOUNDS = 24;
/** Voices beyond the cap, so that a new sound need not wait for that fade. */
const SPARE_VOICES = 8;

export interface Mixer {
  /** Starts `clip` at once, on a voice of its own. The context must be running. */
  play(clip: Clip, sound: Sound): void;
  setListener(position: Vec3, orientation: Quat): void;
  /** Fades out everything that is sounding. */
  silence(): void;
  dispose(): void;
}

/**
 * A fixed pool of positioned voices. Sounds are placed relative to the head and Web Audio's listener
 * stays at rest, so a head movement is not smoothed, and costs nothing while all is quiet.
 */
export function createMixer(backend: Backend): Mixer {
  const { context } = backend;
  const bus = new GainNode(context);
  bus.connect(backend.output);
  const head: Head = { position: { x: 0, y: 0, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } };
  // Made up front: the first panner starts the browser loading its HRTF tables, and is mute until then.
  const voices = Array.from({ length: MOST_SOUNDS + SPARE_VOICES }, () => createVoice(backend, head, bus));
  const direction = { x: 0, y: 0, z: 0 };
  let plays = 0;

  function takeVoice(now: number): Voice {
    let idle: Voice | undefined;
    let bestFit = -Infinity;
    let [oldest, soonest] = [voices[0], voices[0]];
    let oldestOrder = Infinity;
    let sounding = 0;
    for (const voice of voices) {
      if (voice.endsAt < soonest.endsAt) soonest = voice;
      if (voice.endsAt <= now) {
        const fit = voice.fit(direction);
        if (fit > bestFit) [idle, bestFit] = [voice, fit];
      } else if (voice.order < Infinity) {
        sounding++;
        if (voice.order < oldestOrder) [oldest, oldestOrder] = [voice, voice.order];
      }
    }
    if (sounding >= MOST_SOUNDS) oldest.fadeOut(now);
    return idle ?? soonest;
  }

  // A suspended context freezes its sounds, and would finish them whenever it wakes.
  function dropFrozen(): void {
    if (context.state !== 'running') for (const voice of voices) voice.cut();
  }
  context.addEventListener('statechange', dropFrozen);

  return {
    play(clip, sound) {
      const now = context.currentTime;
      hearFrom(head, sound.position, direction);
      takeVoice(now).play(clip, sound, ++plays, now);
    },
    setListener(position, orientation) {
      copyVector(position, head.position);
      copyVector(orientation, head.orientation);
      head.orientation.w = orientation.w;
      const now = context.currentTime;
      for (const voice of voices) if (voice.endsAt > now) voice.aim();
    },
    silence() {
      for (const voice of voices) voice.fadeOut(context.currentTime);
    },
    dispose() {
      context.removeEventListener('statechange', dropFrozen);
      for (const voice of voices) voice.cut();
      bus.disconnect();
    },
  };
}
