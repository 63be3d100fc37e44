import type { Texture } from 'three';
import { foldName } from '../core/fold-name.js';
import { ownValues, type Tagged } from './tags.js';

/** The surface of red, green, blue and alpha. */
export type PaintChannels = (string | undefined)[];

const CHANNEL_NAMES = ['r', 'g', 'b', 'a', 'red', 'green', 'blue', 'alpha'];
const CHANNELS = 4;
const TEXTURE_ENTRY = /^\s*texture\s*[:=]/i;

export function ownChannels(holder: Tagged): PaintChannels | undefined {
  return ownValues(holder, 'paint')
    .map(parseChannels)
    .find((channels) => channels.some(Boolean));
}

/** The texture that the `paint` or `paintTexture` of an object or material itself gives, or its folded name. */
export function ownPaintTexture(holder: Tagged): Texture | string | undefined {
  const within = ownValues(holder, 'paint').flatMap((paint) => [
    ...(paint && typeof paint === 'object' ? ownValues({ userData: { ...paint } }, 'texture') : []),
    ...entriesOf(paint).flatMap((entry) =>
      TEXTURE_ENTRY.test(entry) ? entry.replace(TEXTURE_ENTRY, '') : [],
    ),
  ]);
  return [...within, ...ownValues(holder, 'painttexture')].map(textureOrName).find(Boolean);
}

function textureOrName(value: unknown): Texture | string | undefined {
  if (typeof value === 'string' || typeof value === 'number') return foldName(String(value));
  const texture = value as Texture | null | undefined;
  // Cloning a mesh or material turns a texture in its `userData` into JSON, which keeps the id.
  return texture?.isTexture
    ? texture
    : typeof texture?.uuid === 'string'
      ? foldName(texture.uuid)
      : undefined;
}

/** Reads `"grass, dirt"`, `"g: dirt"`, `['grass', 'dirt']` or `{ g: 'dirt' }`, and those two as text. */
function parseChannels(value: unknown): PaintChannels {
  const channels: PaintChannels = Array.from({ length: CHANNELS });
  entriesOf(value)
    .filter((entry) => !TEXTURE_ENTRY.test(entry))
    .forEach((entry, index) => {
      const [name, key] = entry.split(/[:=]/).map(foldName).reverse();
      const channel = key === undefined ? index : CHANNEL_NAMES.indexOf(key) % CHANNELS;
      if (channel >= 0 && channel < CHANNELS && /\p{L}/u.test(name) && name !== 'none')
        channels[channel] = name;
    });
  return channels;
}

function entriesOf(value: unknown): string[] {
  const text = (item: unknown): string => (typeof item === 'string' ? item : '');
  if (Array.isArray(value)) return value.map(text);
  if (value && typeof value === 'object')
    return Object.entries(value).map(([key, item]) => `${key}:${text(item)}`);
  const list = text(value)
    .replace(/[[\]{}"']/g, '')
    .trim();
  return list.split(/[,;:=]/.test(list) ? /[,;]/ : /\s+/);
}
