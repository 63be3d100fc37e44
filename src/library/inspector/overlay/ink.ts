import {
  DataTexture,
  DoubleSide,
  LinearFilter,
  LinearMipmapLinearFilter,
  MeshBasicMaterial,
  RepeatWrapping,
} from 'three';

const STRIPE_TEXELS = 16;
/** The alpha between stripes. */
const GAP_ALPHA = 70;
/** The `u` of the middle of a stripe, at which a floor has none. */
export const PLAIN_U = 0.25;

function createStripes(): DataTexture {
  const bytes = new Uint8Array(4 * STRIPE_TEXELS).fill(255);
  for (let texel = STRIPE_TEXELS / 2; texel < STRIPE_TEXELS; texel++) bytes[4 * texel + 3] = GAP_ALPHA;
  return Object.assign(new DataTexture(bytes, STRIPE_TEXELS, 1), {
    wrapS: RepeatWrapping,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: 8,
    needsUpdate: true,
  });
}

/** A built-in material, which every renderer can draw, that lies over the level's own faces. */
export function createInk(opacity: number, isSeenThroughWalls = false): MeshBasicMaterial {
  return new MeshBasicMaterial({
    // A nameless material would count among the scene's own, and shift the keys of rules.
    name: 'Footfall overlay',
    map: createStripes(),
    vertexColors: true,
    opacity,
    transparent: true,
    side: DoubleSide,
    fog: false,
    toneMapped: false,
    depthTest: !isSeenThroughWalls,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -4,
  });
}
