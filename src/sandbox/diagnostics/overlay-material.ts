import { Color, DoubleSide, ShaderMaterial } from 'three';

export interface OverlayStyle {
  /** Default 1. */
  opacity?: number;
  /** Materials of a higher layer win where they coincide. */
  layer: number;
}

// Pulling a vertex toward the eye leaves it on its pixel, and unlike a polygon offset it works on lines.
const vertexShader = /* glsl */ `
  uniform float pull;
  #include <clipping_planes_pars_vertex>
  void main() {
    vec4 mvPosition = modelViewMatrix * vec4(position, 1.0);
    #include <clipping_planes_vertex>
    gl_Position = projectionMatrix * vec4(mvPosition.xyz * pull, 1.0);
  }`;

const fragmentShader = /* glsl */ `
  uniform vec3 colour;
  uniform float opacity;
  #include <clipping_planes_pars_fragment>
  void main() {
    #include <clipping_planes_fragment>
    gl_FragColor = vec4(colour, opacity);
    #include <colorspace_fragment>
  }`;

const PULL_PER_LAYER = 0.001;

/** An unlit material that is drawn over the level's own faces. */
export function createOverlayMaterial(colour: string, { opacity = 1, layer }: OverlayStyle): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: {
      colour: { value: new Color(colour) },
      opacity: { value: opacity },
      pull: { value: 1 - layer * PULL_PER_LAYER },
    },
    clipping: true,
    transparent: opacity < 1,
    depthWrite: opacity === 1,
    side: DoubleSide,
    forceSinglePass: true,
  });
}
