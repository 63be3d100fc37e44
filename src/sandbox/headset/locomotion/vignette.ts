import { BufferGeometry, Float32BufferAttribute, Mesh, ShaderMaterial } from 'three';
import { lerp } from '../../../library/entries/internal.js';
import { DRAW_ORDER } from '../../scenery/draw-order.js';

export interface Vignette {
  mesh: Mesh;
  /** How far the edges close in, and how dark the whole view is, each 0 to 1. */
  show(closed: number, blink: number): void;
}

/** The angle from the eye's axis that stays clear, with the vignette open and closed. */
const OPEN_RADIANS = 0.85;
const CLOSED_RADIANS = 0.2;
/** The dark fades in over this first fraction of closing, so that a wide lens never sees it pop. */
const FADE_FRACTION = 0.2;

/** Each eye's own projection gives the direction of a pixel, so off-centre lenses see one ring, far away. */
const VERTEX_SHADER = `
  varying vec2 tangent;
  void main() {
    tangent = (position.xy + projectionMatrix[2].xy) / vec2(projectionMatrix[0].x, projectionMatrix[1].y);
    gl_Position = vec4(position.xy, 0.0, 1.0);
  }`;

const FRAGMENT_SHADER = `
  uniform float clearRadians, edge, blink;
  varying vec2 tangent;
  const float FEATHER_RADIANS = 0.25;
  void main() {
    float dark = smoothstep(clearRadians, clearRadians + FEATHER_RADIANS, atan(length(tangent)));
    gl_FragColor = vec4(0.0, 0.0, 0.0, max(dark * edge, blink));
  }`;

/** One triangle over each eye's picture, not drawn at all while it is clear. */
export function createVignette(name: 'vignette' | 'fade'): Vignette {
  const corners = new Float32BufferAttribute([-1, -1, 0, 3, -1, 0, -1, 3, 0], 3);
  const uniforms = { clearRadians: { value: 0 }, edge: { value: 0 }, blink: { value: 0 } };
  const material = new ShaderMaterial({
    uniforms,
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    transparent: true,
    depthTest: false,
    depthWrite: false,
  });
  const mesh = new Mesh(new BufferGeometry().setAttribute('position', corners), material);
  mesh.name = name;
  mesh.frustumCulled = mesh.visible = false;
  mesh.renderOrder = DRAW_ORDER[name];
  return {
    mesh,
    show(closed, blink) {
      uniforms.clearRadians.value = lerp(OPEN_RADIANS, CLOSED_RADIANS, closed);
      uniforms.edge.value = Math.min(1, closed / FADE_FRACTION);
      uniforms.blink.value = blink;
      mesh.visible = closed > 0 || blink > 0;
    },
  };
}
