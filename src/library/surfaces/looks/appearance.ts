import { Color, type Material, type Texture } from 'three';
import { pictureOf } from '../pixels/load-pictures.js';
import type { Picture } from '../pixels/picture.js';

type Shaded = Material & {
  color?: Color;
  map?: Texture | null;
  emissive?: Color;
  emissiveMap?: Texture | null;
  metalness?: number;
  metalnessMap?: Texture | null;
  roughness?: number;
  roughnessMap?: Texture | null;
  transmission?: number;
};

/** What a material draws, as it was when first met: a page may retouch it for its own light afterwards. */
export interface Appearance {
  tint: Color;
  map: Texture | undefined;
  hasVertexColours: boolean;
  /** Whether it is a bake, shown without lighting. */
  isUnlit: boolean;
  metalness: Gauge;
  roughness: Gauge;
  isClear: boolean;
}

/** A factor, and the texture whose `channel` it multiplies. */
export interface Gauge {
  factor: number;
  map: Texture | undefined;
  channel: number;
}

/** Linear. A base colour this dark shows nothing beside an emissive one. */
const BLACK = 0.02;

const brightest = ({ r, g, b }: Color): number => Math.max(r, g, b);

export function readAppearance(material: Shaded): Appearance {
  const { color, map, emissive, emissiveMap, metalness = 0, roughness = 0.8, metalnessMap } = material;
  const base = color?.isColor ? color : new Color();
  const glows = emissive?.isColor && brightest(emissive) > BLACK;
  const isBake = glows && (brightest(base) < BLACK || (Boolean(emissiveMap) && !map));
  // glTF's defaults make fully rough metal, which is what a file gets by saying nothing.
  const isUnsaid = metalness === 1 && roughness === 1 && !metalnessMap;
  const { transparent, opacity, transmission = 0 } = material;
  return {
    tint: new Color().copy(isBake ? emissive : base),
    map: (isBake ? emissiveMap : map) ?? undefined,
    hasVertexColours: material.vertexColors && !isBake,
    isUnlit: isBake || 'isMeshBasicMaterial' in material,
    metalness: { factor: isUnsaid ? 0 : metalness, map: metalnessMap ?? undefined, channel: 2 },
    roughness: { factor: roughness, map: material.roughnessMap ?? undefined, channel: 1 },
    isClear: transmission > 0.3 || (transparent && opacity < 0.95),
  };
}

export function pictureIn({ map }: Appearance): Picture | undefined {
  return map && pictureOf(map, 'colour');
}
