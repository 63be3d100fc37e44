import {
  type Mesh,
  type MeshStandardMaterial,
  type Object3D,
  PMREMGenerator,
  type Texture,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';

/** The least that leaves three a mirror level above its three rough ones. */
const FACE_PIXELS = 64;

/**
 * Blurs a panorama for rough materials. Left to itself three scales ours up to 256 pixels a face,
 * which takes six times the samples and shows nothing more.
 */
export function createPrefilter(renderer: WebGLRenderer): PMREMGenerator {
  const generator = new PMREMGenerator(renderer);
  // The size is private. Should three rename it, this only gets slow again.
  return Object.assign(generator, { _setSize: () => Object.assign(generator, { _cubeSize: FACE_PIXELS }) });
}

/** Swaps `panorama` for a blurred one in the materials that need it. Returns that, if any did, to be disposed. */
export function blurReflections(
  root: Object3D,
  panorama: Texture,
  prefilter: PMREMGenerator,
): WebGLRenderTarget | undefined {
  let blurred: WebGLRenderTarget | undefined;
  root.traverse((object) => {
    for (const material of [(object as Partial<Mesh>).material ?? []].flat() as MeshStandardMaterial[]) {
      if (!material.isMeshStandardMaterial || material.envMap !== panorama) continue;
      blurred ??= prefilter.fromEquirectangular(panorama);
      material.envMap = blurred.texture;
    }
  });
  return blurred;
}
