import { Color, type Material, type Texture } from 'three';

type ShadedMaterial = Material & {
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

/** A snapshot of a material when it was first met, since an app may later adjust it for its own lighting. */
export interface Appearance {
  tint: Color;
  map: Texture | undefined;
  hasVertexColours: boolean;
  metalness: MappedScalar;
  roughness: MappedScalar;
  isClear: boolean;
}

/** A factor, and the texture whose `channel` it multiplies. */
export interface MappedScalar {
  factor: number;
  map: Texture | undefined;
  channel: number;
}

/** Linear. A base colour this dark shows nothing beside an emissive one. */
const BLACK = 0.02;
/** Of a material that has none, or whose map cannot be read. */
export const DEFAULT_ROUGHNESS = 0.8;
const CLEAR = { minTransmission: 0.3, maxOpacity: 0.95 };

const brightest = ({ r, g, b }: Color): number => Math.max(r, g, b);

export function readAppearance(material: ShadedMaterial): Appearance {
  const {
    color,
    map,
    emissive,
    emissiveMap,
    metalness = 0,
    roughness = DEFAULT_ROUGHNESS,
    metalnessMap,
  } = material;
  const base = color?.isColor ? color : new Color();
  const glows = emissive?.isColor && brightest(emissive) > BLACK;
  const isBake = glows && (brightest(base) < BLACK || (Boolean(emissiveMap) && !map));
  // glTF's defaults make fully rough metal, so those values mean that the file gave none.
  const isGltfDefault = metalness === 1 && roughness === 1 && !metalnessMap;
  const { transparent, opacity, transmission = 0 } = material;
  return {
    tint: new Color().copy(isBake ? emissive : base),
    map: (isBake ? emissiveMap : map) ?? undefined,
    hasVertexColours: material.vertexColors && !isBake,
    metalness: { factor: isGltfDefault ? 0 : metalness, map: metalnessMap ?? undefined, channel: 2 },
    roughness: { factor: roughness, map: material.roughnessMap ?? undefined, channel: 1 },
    isClear: transmission > CLEAR.minTransmission || (transparent && opacity < CLEAR.maxOpacity),
  };
}
