import type { Object3D } from 'three';
import {
  BUS_NAMES,
  meshesUnder,
  REVERB_TAGS,
  ROOM_DEFAULTS,
  type RoomNumberKey,
  readNumberTag,
  readTags,
  suggest,
} from '../../../library/entries/internal.js';

/** The acoustic tags under `root` that will not do what their author meant, each named once. */
export function roomWarnings(root: Object3D): string[] {
  const warnings = new Set<string>();

  function checkName(key: string, name: string | undefined, known: readonly string[]): void {
    if (name && !known.includes(name)) warnings.add(`unknown ${key} "${name}". ${suggest(name, known)}`);
  }

  for (const mesh of meshesUnder(root)) {
    const { area, reverb, bus } = readTags(mesh);
    if (!area || !(reverb || bus)) continue;
    checkName('reverb', reverb, REVERB_TAGS);
    checkName('bus', bus, BUS_NAMES);
    for (const key of Object.keys(ROOM_DEFAULTS) as RoomNumberKey[]) {
      const written = readNumberTag(mesh, key);
      const value = Number(written ?? 0);
      if (!(value >= 0 && value <= 1))
        warnings.add(`an area's ${key} must be from 0 to 1, not "${written}".`);
    }
  }
  return [...warnings];
}
