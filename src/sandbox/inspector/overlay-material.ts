import { Color, DoubleSide, ShaderMaterial } from 'three';
import type { Certainty } from './naming.js';

export interface OverlayStyle {
  /** Guesses are dotted and defaults striped. Default `stated`, which is plain. */
  certainty?: Certainty;
  /** Default 1. */
  opacity?: number;
  /** Whether walls and ceilings are greyed, so that floors stand out. Not for lines. Default false. */
  shaded?: boolean;
  /** Materials of a higher layer win where they coincide. Default 1. */
  layer?: number;
}

// Pulling a vertex toward the eye leaves it on its pixel, and unlike a polygon offset it works on lines.
const vertexShader = /* glsl */ `
  uniform float pull;
  varying vec3 place;
  void main() {
    place = (modelMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4((viewMatrix * vec4(place, 1.0)).xyz * pull, 1.0);
  }`;

const fragmentShader = /* glsl */ `
  uniform vec3 colour;
  uniform float opacity;
  varying vec3 place;
  void main() {
    vec3 shown = colour;
    #ifdef SHADED
      // This normal faces the eye, so a ceiling's points down however it is wound.
      vec3 facing = normalize(cross(dFdx(place), dFdy(place)));
      float isFloor = step(0.7, facing.y);
      #if defined(STRIPED)
        float along = (place.x + place.z) * 2.0;
        float blur = fwidth(along);
        shown *= mix(1.0, 0.12, smoothstep(0.25 - blur, 0.25 + blur, abs(fract(along) - 0.5)) * isFloor);
      #elif defined(DOTTED)
        float blur = length(fwidth(place.xz * 3.0));
        float spot = 1.0 - smoothstep(0.14 - blur, 0.14 + blur, length(fract(place.xz * 3.0) - 0.5));
        shown *= 1.0 - 0.85 * spot * isFloor * max(0.0, 1.0 - 2.0 * blur);
      #endif
      vec3 wall = mix(vec3(0.4), colour, 0.12) * (0.4 + 0.2 * abs(facing.x) + 0.2 * facing.y);
      shown = mix(wall, shown * facing.y, isFloor);
    #endif
    gl_FragColor = vec4(shown, opacity);
    #include <colorspace_fragment>
  }`;

const PULL_PER_LAYER = 0.001;

/** An unlit material that is drawn over the level's own faces. */
export function createOverlayMaterial(colour: string, options: OverlayStyle): ShaderMaterial {
  const { certainty = 'stated', opacity = 1, shaded = false, layer = 1 } = options;
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    defines: { SHADED: shaded, STRIPED: certainty === 'default', DOTTED: certainty === 'guess' },
    uniforms: {
      colour: { value: new Color(colour) },
      opacity: { value: opacity },
      pull: { value: 1 - layer * PULL_PER_LAYER },
    },
    transparent: opacity < 1,
    depthWrite: opacity === 1,
    side: DoubleSide,
    forceSinglePass: true,
  });
}
