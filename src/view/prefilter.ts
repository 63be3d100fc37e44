import { PMREMGenerator, type WebGLRenderer } from 'three';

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
