import type { Vec3 } from '../core/math.js';

export const REVERB_PRESETS = ['room', 'hall', 'cave', 'tunnel'] as const;

export type ReverbPreset = (typeof REVERB_PRESETS)[number];

/** Each preset's seconds to fall by 60 dB at 1 kHz. */
export const PRESET_SECONDS: Record<ReverbPreset, number> = { room: 0.5, hall: 1.8, cave: 2.7, tunnel: 1.6 };

export const SOUND_METRES_PER_SECOND = 343;
/** The most by which a sound reaches one ear before the other. */
export const EAR_GAP_SECONDS = 0.0006;

/** The estimate of a room is complete with this many rays. */
export const ROOM_ESTIMATE_RAYS = 128;

/** The buses that an area or an emitter can name. */
export const BUS_NAMES = ['master', 'steps', 'effects', 'ambience'] as const;

export type BusName = (typeof BUS_NAMES)[number];

/** What an area does to the sounds inside it. */
export interface Room {
  /** Undefined for an area that only names a bus, or is dry. */
  readonly reverb: ReverbPreset | undefined;
  /** The gain of the send to the reverb, 0 to 1. */
  readonly amount: number;
  /** At 0 the reverb fades with distance as its source does. At 1 it is equally loud all over the room. */
  readonly uniformity: number;
  /** Where its sounds go instead of their own bus, if anywhere. */
  readonly bus: BusName | undefined;
}

export interface RoomShare extends Room {
  /** How much of the point is in this room: above 0, and 1 when it is well inside. */
  readonly weight: number;
}

/** The rooms at a point are `rooms[0]` to `rooms[count - 1]`, smallest first. The next query overwrites them. */
export interface RoomMix {
  readonly count: number;
  readonly rooms: readonly RoomShare[];
}

/** The queries that a mixer needs. The results are reused objects, so it may ask every frame. */
export interface Acoustics {
  /** Every reverb that the world's rooms use, so that they can be made before they are needed. */
  readonly reverbs: readonly ReverbPreset[];
  /** The rooms that hold `point`. Their weights add up to 1 at most, and the rest is open air. */
  roomsAt(point: Vec3): RoomMix;
  /** From 0, in plain view, to 1, wholly behind a wall. It casts several rays. */
  occlusion(source: Vec3, listener: Vec3): number;
}

/** The acoustics of a world or a scene, which also work out the rooms that nobody tagged. */
export interface SceneAcoustics extends Acoustics {
  /**
   * Seconds for sound to fall 60 dB at 1 kHz at `point`, and 0 in the open. A tagged room wins, and without `guess`
   * there are no others. A place that has not been asked about takes a few milliseconds.
   */
  decayAt(point: Vec3): number;
}

/** The weight at a point that its tagged rooms leave for the estimated one. An area that only names a bus takes none. */
export function untaggedWeight({ count, rooms }: RoomMix): number {
  let remaining = 1;
  for (let at = 0; at < count; at++) if (rooms[at].reverb || !rooms[at].bus) remaining -= rooms[at].weight;
  return Math.max(0, remaining);
}
