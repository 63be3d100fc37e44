import { ShaderMaterial, Vector3 } from 'three';
import { PART } from './pieces.js';

const VERTEX = /* glsl */ `
attribute float part;
uniform vec3 muzzle;
uniform float slide, magazine, flash, squeeze;
varying vec3 shade;
void main() {
  vec3 at = position;
  if (part == ${PART.slide}.0) at.z += 0.035 * slide;
  if (part == ${PART.magazine}.0) at += vec3(0.0, -0.24, 0.05) * magazine;
  if (part == ${PART.flash}.0) at = muzzle + at * flash;
  vec4 seen = modelViewMatrix * vec4(at, 1.0);
  vec3 facing = normalize(normalMatrix * normal);
  vec3 key = normalize(vec3(-0.45, 0.8, 0.4));
  float sky = dot(facing, viewMatrix[1].xyz);
  float light = 0.42 + 0.14 * sky + 0.6 * max(0.0, dot(facing, key));
  float gleam = pow(max(0.0, dot(facing, normalize(key - normalize(seen.xyz)))), 24.0);
  shade = color * (light + flash * vec3(0.45, 0.28, 0.08)) + 0.12 * gleam;
  if (part == ${PART.flash}.0) shade = color;
  gl_Position = projectionMatrix * seen;
  // Depth drawn in toward the near plane keeps the tool in front of a wall that it reaches into.
  gl_Position.z = mix(gl_Position.z, -gl_Position.w, squeeze);
}`;

const FRAGMENT = /* glsl */ `
varying vec3 shade;
void main() {
  gl_FragColor = vec4(shade, 1.0);
  #include <colorspace_fragment>
}`;

/** Moves a tool's parts and its muzzle flash within one draw call. It has its own light, to show in the dark. */
export function createToolMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    vertexColors: true,
    // The tool is opaque. This only sorts it after the panel, as the hands are.
    transparent: true,
    uniforms: {
      muzzle: { value: new Vector3() },
      slide: { value: 0 },
      magazine: { value: 0 },
      flash: { value: 0 },
      squeeze: { value: 0 },
    },
  });
}
