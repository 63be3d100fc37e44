import { checkNumber, checkPoint } from '../core/checks.js';
import { requirePositive, type Vec3 } from '../core/math.js';
import type { Footstep } from '../surfaces/footstep.js';

/** With neither `position` nor `pan`, a sound plays as it is. */
export interface PlayOptions {
  /** Where in the world it sounds, through HRTF, rooms and walls. */
  position?: Vec3;
  /** Of a positioned sound, in metres a second. Default worked out from its moves. */
  velocity?: Vec3;
  /** From -1, left, to 1, right. */
  pan?: number;
  /** Default the bank's setting, or false. */
  loop?: boolean;
  /** A gain. Default 1. */
  volume?: number;
  /** A playback rate; 2 is an octave up. Default 1. */
  pitch?: number;
  /** Default the bank's setting, or `effects`. A new name makes a new bus. */
  bus?: string;
  /** How many of this sound may play at once; loops are not counted. Default the bank's setting, or 3. */
  polyphony?: number;
}

export const PLAY_DEFAULTS = { loop: false, volume: 1, pitch: 1, bus: 'effects', polyphony: 3 } as const;

/** One play of a sound. It is safe to use before the sound has loaded and after it has ended. */
export interface SoundHandle {
  /** Fades out. */
  stop(): void;
  /** Moves a sound that was played with a `position`. */
  setPosition(position: Vec3, velocity?: Vec3): void;
  volume: number;
}

export function checkPlayOptions(name: string, options: PlayOptions): void {
  const { position, velocity, pan, volume, pitch, polyphony } = options;
  if (position) checkPoint(position, `The position of ${name}`);
  if (velocity) checkPoint(velocity, `The velocity of ${name}`);
  if (volume !== undefined) checkNumber(volume, `The volume of ${name}`, 0);
  if (pitch !== undefined) requirePositive(`The pitch of ${name}`, pitch);
  if (polyphony !== undefined) checkNumber(polyphony, `The polyphony of ${name}`, 1);
  if (pan === undefined) return;
  if (position) throw new RangeError(`${name} can have a position or a pan, not both.`);
  if (!(Math.abs(pan) <= 1)) throw new RangeError(`The pan of ${name} must be from -1 to 1, not ${pan}.`);
}

/** A step, any part of one that has its `surface`, or just that. With no `position` it is under the head. */
export type StepInput = Footstep | (Partial<Footstep> & { surface: string }) | string;

export interface StepOptions {
  /**
   * Whether the step is the listener's own: nothing else takes its voice, and it is never muffled or
   * shifted in pitch. Default true for a foot within 1.2 m of the point under the head.
   */
  own?: boolean;
}
