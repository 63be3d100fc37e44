import type { Object3D } from 'three';
import { clamp } from '../core/math.js';
import { inherit, ownTag, readTags } from '../surfaces/tags.js';
import { BUS_NAMES, REVERB_PRESETS, type Room } from './acoustics.js';

/** `none` makes a dry place within a larger room. */
export const REVERB_TAGS = [...REVERB_PRESETS, 'none'] as const;

export const ROOM_DEFAULTS = { amount: 0.4, uniformity: 0.5 } as const;

export type RoomNumberKey = keyof typeof ROOM_DEFAULTS;

/** The room that an area's tags describe, if any. Invalid values are ignored. */
export function readRoom(object: Object3D): Room | undefined {
  const tags = readTags(object);
  const reverb = REVERB_TAGS.find((name) => name === tags.reverb);
  const bus = BUS_NAMES.find((name) => name === tags.bus);
  if (!reverb && !bus) return undefined;
  const readNumber = (key: RoomNumberKey): number => {
    const value = Number(readNumberTag(object, key));
    return Number.isNaN(value) ? ROOM_DEFAULTS[key] : clamp(value, 0, 1);
  };
  return {
    reverb: reverb === 'none' ? undefined : reverb,
    amount: readNumber('amount'),
    uniformity: readNumber('uniformity'),
    bus,
  };
}

export function readNumberTag(object: Object3D, key: RoomNumberKey): string | undefined {
  return inherit(object, (holder) => ownTag(holder, key));
}
