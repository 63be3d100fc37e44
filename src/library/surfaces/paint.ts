import { type BufferGeometry, type Material, type Mesh, type Texture, Vector2 } from 'three';
import { componentOf } from '../core/component.js';
import { foldName } from '../core/fold-name.js';
import type { Vec3 } from '../core/math.js';
import { cellAt, cellsOf, type SurfaceCells } from './baked/cells.js';
import { findTexture } from './find-texture.js';
import { ownChannels, ownPaintTexture, type PaintChannels } from './paint-tag.js';
import { loadPixelReaders, pixelsOf } from './pixels/load-pixel-readers.js';
import { readUv } from './pixels/uv.js';
import { inherit, ownTag, type Tagged } from './tags.js';

type ColourAttribute = BufferGeometry['attributes'][string];

/** Vertex colours, or a texture's, that stand for surfaces. */
export interface Paint {
  channels: PaintChannels;
  /** The colour at a point of a triangle, if it can be read. It has no alpha where nobody painted one. */
  colourAt(corner: number, barycoord: Vec3): number[] | undefined;
}

const CORNERS = ['x', 'y', 'z'] as const;
/** Less paint than this is rounding, or the edge of a brush. */
const MIN_PAINT = 0.01;
/** A mean alpha above this is an opaque image, give or take its compression. */
const OPAQUE = 0.995;

const vertexUv = new Vector2();
const pointUv = new Vector2();
const texel = new Float32Array(4);

/** The paint of a mesh, if it has a bake's cells, or a `paint` tag and either a texture or the colours. */
export function readPaint(
  mesh: Mesh,
  material: Material | undefined,
  canonical: (name: string) => string,
): Paint | undefined {
  const isOff = material && ownTag(material, 'paint') === 'none';
  const paint = isOff ? undefined : readColours(mesh, material, canonical);
  const cells = mesh.geometry && cellsOf(mesh.geometry);
  return cells ? withCells(paint, cells, canonical) : paint;
}

/** Each surface of the cells is one more channel, after the four colours. */
function withCells(
  paint: Paint | undefined,
  cells: SurfaceCells,
  canonical: (name: string) => string,
): Paint {
  const colours = paint?.channels ?? Array.from<undefined>({ length: 4 });
  const channels = [...colours, ...cells.surfaces.map((name) => canonical(foldName(name)))];
  return {
    channels,
    colourAt(corner, barycoord) {
      const cell = cellAt(cells, corner, barycoord);
      const colour = !cell || cell.isPainted ? paint?.colourAt(corner, barycoord) : undefined;
      return colour ?? (cell && channels.map((_, at) => Number(at === colours.length + cell.surface)));
    },
  };
}

function readColours(
  mesh: Mesh,
  material: Material | undefined,
  canonical: (name: string) => string,
): Paint | undefined {
  function tag<Value>(read: (holder: Tagged) => Value | undefined): Value | undefined {
    return (material && read(material)) ?? inherit(mesh, read);
  }
  const channels = tag(ownChannels)?.map((name) => name && canonical(name));
  if (!channels) return undefined;
  const wantsAlpha = channels[3] !== undefined;
  const texture = tag(ownPaintTexture);
  if (texture) return { channels, colourAt: splatColours(texture, mesh, material, wantsAlpha) };
  const wanted = tag((holder) => ownTag(holder, 'paintattribute')) ?? 'color';
  const colours = Object.entries(mesh.geometry.attributes).find(([name]) => foldName(name) === wanted)?.[1];
  return colours && { channels, colourAt: vertexColours(colours, mesh.geometry, wantsAlpha) };
}

/**
 * The weight of each surface at a point on a triangle, or nothing where it is bare.
 *
 * @param corner where the triangle starts in the geometry
 */
export function blendAt(paint: Paint, corner: number, barycoord: Vec3): Record<string, number> | undefined {
  const colour = paint.colourAt(corner, barycoord);
  if (!colour) return undefined;
  const amounts = new Map<string, number>();
  let total = 0;
  paint.channels.forEach((surface, channel) => {
    // Without painted alpha, the fourth surface is whatever the other three leave bare.
    const amount = colour[channel] ?? (channel === 3 ? 1 - total : 0);
    if (!(surface && amount >= MIN_PAINT && amount < Infinity)) return;
    amounts.set(surface, (amounts.get(surface) ?? 0) + amount);
    total += amount;
  });
  if (total === 0) return undefined;
  return Object.fromEntries([...amounts].map(([surface, amount]) => [surface, amount / total]));
}

function vertexColours(
  colours: ColourAttribute,
  { index }: BufferGeometry,
  wantsAlpha: boolean,
): Paint['colourAt'] {
  const length = wantsAlpha && hasPaintedAlpha(colours) ? 4 : Math.min(3, colours.itemSize);
  return (corner, { x, y, z }) =>
    Array.from({ length }, (_, channel) => {
      const at = (offset: number): number =>
        componentOf(colours, index?.getX(corner + offset) ?? corner + offset, channel);
      return x * at(0) + y * at(1) + z * at(2);
    });
}

/** Exporters fill an alpha that nobody painted with 1, which would outweigh all real paint. */
function hasPaintedAlpha(colours: ColourAttribute): boolean {
  if (colours.itemSize < 4) return false;
  for (let vertex = 0; vertex < colours.count; vertex++) if (colours.getW(vertex) !== 1) return true;
  return false;
}

function splatColours(
  textureOrName: Texture | string,
  mesh: Mesh,
  material: Material | undefined,
  wantsAlpha: boolean,
): Paint['colourAt'] {
  const { geometry } = mesh;
  void loadPixelReaders();
  let find: (() => Texture | undefined) | undefined;
  return (corner, barycoord) => {
    // A texture, or its image, may arrive after the first step.
    if (typeof textureOrName === 'string') find ??= findTexture(textureOrName, mesh, material);
    const texture = typeof textureOrName === 'string' ? find?.() : textureOrName;
    const pixels = texture?.isTexture && pixelsOf(texture, 'data');
    if (!texture || !pixels) return undefined;
    pointUv.set(0, 0);
    for (let i = 0; i < 3; i++) {
      if (!readUv(geometry, texture, geometry.index?.getX(corner + i) ?? corner + i, vertexUv))
        return undefined;
      pointUv.addScaledVector(vertexUv, barycoord[CORNERS[i]]);
    }
    // Alpha is the same in `colour` and `data` pixels, and the mean of the first is cheaper.
    if (wantsAlpha) pixelsOf(texture, 'colour')?.read(0, 0, Infinity, texel);
    const hasAlpha = wantsAlpha && texel[3] < OPAQUE;
    pixels.read(pointUv.x, pointUv.y, 1, texel);
    return hasAlpha ? [texel[0], texel[1], texel[2], texel[3]] : [texel[0], texel[1], texel[2]];
  };
}
