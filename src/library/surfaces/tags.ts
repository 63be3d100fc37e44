import type { Object3D } from 'three';
import { foldName } from '../core/fold-name.js';

export const BODY_KINDS = ['static', 'moving', 'dynamic', 'none'] as const;

/** The layer of a mesh with no `layer` tag. */
export const DEFAULT_LAYER = 'default';

export type BodyKind = (typeof BODY_KINDS)[number];

/** What an object's `userData`, and its ancestors', says about it. Text is trimmed and in lower case. */
export interface Tags {
  surface?: string;
  area: boolean;
  body: BodyKind;
  layer?: string;
  spawn: boolean;
  reverb?: string;
  bus?: string;
}

export interface Tagged {
  userData: Record<string, unknown>;
}

/** The values of `key` on an object or material itself. Keys that differ in case give several. */
export function ownValues({ userData }: Tagged, key: string): unknown[] {
  return Object.entries(userData ?? {}).flatMap(([name, value]) => (foldName(name) === key ? [value] : []));
}

/** One tag on an object or material itself, as text. A blank value is no tag. */
export function ownTag(holder: Tagged, key: string): string | undefined {
  return ownValues(holder, key)
    .filter((value) => ['string', 'number', 'boolean'].includes(typeof value))
    .map((value) => foldName(String(value)))
    .find(Boolean);
}

export function ownSurfaceTag(holder: Tagged): string | undefined {
  return ownTag(holder, 'surface') ?? ownTag(holder, 'sounds');
}

/**
 * Reads an object's tags. For each, the nearest object that sets it wins.
 *
 * @example
 * group.userData = { Surface: ' Wood ', area: 1 };
 * readTags(group.children[0]); // { surface: 'wood', area: true, body: 'static', spawn: false }
 */
export function readTags(object: Object3D): Tags {
  const tag = (key: string): string | undefined => inherit(object, (holder) => ownTag(holder, key));
  const body = tag('body');
  return {
    surface: inherit(object, ownSurfaceTag),
    area: isSet(tag('area')),
    body: BODY_KINDS.find((kind) => kind === body) ?? 'static',
    layer: tag('layer'),
    spawn: isSet(tag('spawn')),
    reverb: tag('reverb'),
    bus: tag('bus'),
  };
}

/** The first value that `read` gives on the way from an object up to the root. */
export function inherit<Value>(
  object: Object3D,
  read: (holder: Object3D) => Value | undefined,
): Value | undefined {
  for (let holder: Object3D | null = object; holder; holder = holder.parent) {
    const value = read(holder);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Blender writes a ticked box as `true`, `1`, `1.0` or text, depending on the property's type. */
function isSet(value: string | undefined): boolean {
  return value === 'true' || value === 'yes' || value === 'on' || Number(value) > 0;
}
