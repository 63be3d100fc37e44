import { BackSide, Mesh, NoColorSpace, ShaderMaterial, SphereGeometry } from 'three';
import type { Sky } from '../../level/format/sky.js';
import { DRAW_ORDER } from '../draw-order.js';
import type { TextureFactory } from '../texture-factory.js';

const PANORAMA_PIXELS = 384;

/** Follows the eye, and lies on the far plane. */
const VERTEX_SHADER = `
  varying vec2 place;
  void main() {
    place = uv;
    gl_Position = (projectionMatrix * vec4(mat3(viewMatrix) * position, 1.0)).xyww;
  }`;

const FRAGMENT_SHADER = `
  uniform sampler2D panorama;
  varying vec2 place;
  void main() {
    gl_FragColor = texture2D(panorama, place);
  }`;

/**
 * The sky, drawn after everything opaque so that it costs only the pixels where it shows.
 * `scene.background` is drawn first, over the whole screen.
 */
export function createSkyDome(sky: Sky, factory: TextureFactory): { mesh: Mesh; dispose(): void } {
  const panorama = factory.sky(sky, PANORAMA_PIXELS);
  // The pixels go to the screen as they are, like the fog that they must match.
  panorama.colorSpace = NoColorSpace;
  const geometry = new SphereGeometry(1, 32, 16);
  const material = new ShaderMaterial({
    uniforms: { panorama: { value: panorama } },
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    side: BackSide,
    depthWrite: false,
  });
  const mesh = new Mesh(geometry, material);
  mesh.frustumCulled = false;
  mesh.renderOrder = DRAW_ORDER.sky;
  return {
    mesh,
    dispose() {
      for (const resource of [panorama, geometry, material]) resource.dispose();
    },
  };
}
