import type { Vec3 } from '../core/math.js';
import { copyVector, type Head, hearFrom } from './head-space.js';
import type { Backend, Clip } from './howler-backend.js';

/** Nearer sounds play at full level, so your own steps are as loud standing as crouching. */
const FULL_LEVEL_METRES = 2;
const FADE_SECONDS = 0.02;
/** Time constants in a fade: it is 52 dB down when the source stops. */
const FADE_DEPTH = 6;
/**
 * The cosine of 12 degrees. An HRTF panner glides from the direction it last played, for longer than
 * a heel strike lasts, so it is reused only for a sound this close to that direction.
 */
const SAME_DIRECTION = 0.978;

/** One positioned sound at a time: Howler's source, a gain, an HRTF panner. Times are on the audio clock. */
export interface Voice {
  readonly endsAt: number;
  /** Grows with each play in the mixer. Infinity once the voice is fading. */
  readonly order: number;
  /** The cosine of the turn from where the panner points to `direction`. An unused one just suits any. */
  fit(direction: Vec3): number;
  play(clip: Clip, sound: Sound, order: number, now: number): void;
  /** Points the panner at the sound again, after the head has moved. */
  aim(): void;
  fadeOut(now: number): void;
  cut(): void;
}

export interface Sound {
  position: Vec3;
  rate: number;
  gain: number;
}

export function createVoice(backend: Backend, head: Head, output: AudioNode): Voice {
  const { context } = backend;
  const level = new GainNode(context);
  const player = backend.createPlayer(level);
  const position = { x: 0, y: 0, z: 0 };
  const heard = { x: 0, y: 0, z: -1 };
  const wanted = { x: 0, y: 0, z: -1 };
  let panner = createPanner();
  let isUsed = false;

  function createPanner(): PannerNode {
    const node = new PannerNode(context, { panningModel: 'HRTF', refDistance: FULL_LEVEL_METRES });
    level.connect(node).connect(output);
    return node;
  }

  const voice = {
    endsAt: 0,
    order: 0,
    fit: ({ x, y, z }: Vec3): number => (isUsed ? x * heard.x + y * heard.y + z * heard.z : SAME_DIRECTION),
    play(clip: Clip, sound: Sound, order: number, now: number): void {
      if (voice.endsAt > now) voice.cut();
      copyVector(sound.position, position);
      hearFrom(head, position, wanted);
      if (voice.fit(wanted) < SAME_DIRECTION) {
        level.disconnect();
        panner.disconnect();
        panner = createPanner();
      }
      isUsed = true;
      voice.aim();
      player.play(clip, sound.rate, sound.gain);
      voice.endsAt = now + clip.seconds / sound.rate;
      voice.order = order;
    },
    aim(): void {
      const metres = hearFrom(head, position, heard);
      panner.setPosition(heard.x * metres, heard.y * metres, heard.z * metres);
    },
    fadeOut(now: number): void {
      if (voice.endsAt <= now || voice.order === Infinity) return;
      voice.order = Infinity;
      voice.endsAt = now + FADE_SECONDS;
      level.gain.setTargetAtTime(0, now, FADE_SECONDS / FADE_DEPTH);
      player.stop(voice.endsAt);
    },
    cut(): void {
      player.stop(0);
      voice.endsAt = 0;
    },
  };
  return voice;
}
