import type { BufferGeometry, Material, Mesh } from 'three';
import { foldName } from '../core/fold-name.js';
import type { Vec3 } from '../core/math.js';
import { inherit, ownTag, ownValues, type Tagged } from './tags.js';

type Colours = BufferGeometry['attributes'][string];

/** Vertex colours that stand for surfaces. */
export interface Paint {
  /** The surface of red, green, blue and alpha. */
  channels: (string | undefined)[];
  colours: Colours;
  index: BufferGeometry['index'];
  /** Without painted alpha, the fourth surface is whatever the other three leave bare. */
  hasAlpha: boolean;
}

const CHANNEL_NAMES = ['r', 'g', 'b', 'a', 'red', 'green', 'blue', 'alpha'];
const CHANNELS = 4;
/** In three 0.160 an interleaved attribute has no `getComponent`. */
const GETTERS = ['getX', 'getY', 'getZ', 'getW'] as const;
/** Less paint than this is rounding, or the edge of a brush. */
const LEAST_PAINT = 0.01;

/** The paint of a mesh, if it has both a `paint` tag and the colours. */
export function readPaint(
  mesh: Mesh,
  material: Material | undefined,
  canonical: (name: string) => string,
): Paint | undefined {
  function tag<Value>(read: (holder: Tagged) => Value | undefined): Value | undefined {
    return (material && read(material)) ?? inherit(mesh, read);
  }
  const channels = tag(ownChannels);
  const { attributes, index } = mesh.geometry;
  const wanted = tag((holder) => ownTag(holder, 'paintattribute')) ?? 'color';
  const colours = Object.entries(attributes).find(([name]) => foldName(name) === wanted)?.[1];
  if (!channels || !colours) return undefined;
  const hasAlpha = channels[3] !== undefined && hasPaintedAlpha(colours);
  return { channels: channels.map((name) => name && canonical(name)), colours, index, hasAlpha };
}

/**
 * The share of each surface at a place on a triangle, or nothing where it is bare.
 *
 * @param corner where the triangle starts in the geometry
 * @param weights the share of each of its corners in the place
 */
export function blendAt(paint: Paint, corner: number, weights: Vec3): Record<string, number> | undefined {
  const { channels, colours, index, hasAlpha } = paint;
  const at = (offset: number, channel: number): number =>
    colours[GETTERS[channel]](index ? index.getX(corner + offset) : corner + offset);
  const amounts = new Map<string, number>();
  let total = 0;
  channels.forEach((surface, channel) => {
    if (!surface) return;
    let amount = 0;
    if (channel === 3 && !hasAlpha) amount = 1 - total;
    else if (channel < colours.itemSize)
      amount = weights.x * at(0, channel) + weights.y * at(1, channel) + weights.z * at(2, channel);
    if (!(amount >= LEAST_PAINT && amount < Infinity)) return;
    amounts.set(surface, (amounts.get(surface) ?? 0) + amount);
    total += amount;
  });
  if (total === 0) return undefined;
  return Object.fromEntries([...amounts].map(([surface, amount]) => [surface, amount / total]));
}

/** Exporters fill an alpha that nobody painted with 1, which would outweigh all real paint. */
function hasPaintedAlpha(colours: Colours): boolean {
  if (colours.itemSize < CHANNELS) return false;
  for (let vertex = 0; vertex < colours.count; vertex++) if (colours.getW(vertex) !== 1) return true;
  return false;
}

function ownChannels(holder: Tagged): Paint['channels'] | undefined {
  return ownValues(holder, 'paint')
    .map(parseChannels)
    .find((channels) => channels.some(Boolean));
}

/** Reads `"grass, dirt"`, `"g: dirt"`, `['grass', 'dirt']` or `{ g: 'dirt' }`, and those two as text. */
function parseChannels(value: unknown): Paint['channels'] {
  const channels: Paint['channels'] = Array.from({ length: CHANNELS });
  entriesOf(value).forEach((entry, place) => {
    const [name, key] = entry.split(/[:=]/).map(foldName).reverse();
    const channel = key === undefined ? place : CHANNEL_NAMES.indexOf(key) % CHANNELS;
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
