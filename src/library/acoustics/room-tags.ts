import type { Object3D } from 'three';
import { clamp } from '../core/math.js';
import { inherit, ownTag, readTags } from '../surfaces/tags.js';
import { BUS_NAMES, REVERB_PRESETS, type Room } from './acoustics.js';

/** `none` makes a dry place within a larger room. */
export const REVERB_TAGS = [...REVERB_PRESETS, 'none'] as const;

export const ROOM_DEFAULTS = { amount: 0.4, uniformity: 0.5 } as const;

export type RoomShareKey = keyof typeof ROOM_DEFAULTS;

/** The room that an area's tags describe, if any. Values that mean nothing are passed over. */
export function readRoom(object: Object3D): Room | undefined {
  const tags = readTags(object);
  const reverb = REVERB_TAGS.find((name) => name === tags.reverb);
  const bus = BUS_NAMES.find((name) => name === tags.bus);
  if (!reverb && !bus) return undefined;
  const share = (key: RoomShareKey): number => {
    const value = Number(readShareTag(object, key));
    return Number.isNaN(value) ? ROOM_DEFAULTS[key] : clamp(value, 0, 1);
  };
  return {
    reverb: reverb === 'none' ? undefined : reverb,
    amount: share('amount'),
    uniformity: share('uniformity'),
    bus,
  };
}

export function readShareTag(object: Object3D, key: RoomShareKey): string | undefined {
  return inherit(object, (holder) => ownTag(holder, key));
}
