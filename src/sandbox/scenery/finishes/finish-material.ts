import { BufferAttribute, type BufferGeometry, MeshLambertMaterial, type Texture } from 'three';
import { type BuiltInSurface, SURFACES } from '../../../library/entries/internal.js';
import type { MaterialSpec } from '../../level/build/material-spec.js';
import { FINISHES } from './paint-tasks.js';
import type { Finish } from './painter.js';

const VERTEX_HEAD = /* glsl */ `
attribute vec4 finish;
varying vec2 vRepeats;
flat varying vec3 vFinish;
void main() {
  vRepeats = uv * finish.w;
  vFinish = finish.xyz;`;

const FRAGMENT_HEAD = /* glsl */ `
uniform mediump sampler2DArray finishes;
varying vec2 vRepeats;
flat varying vec3 vFinish;
void main() {`;

const TEXTURE = /* glsl */ `
vec4 texel = texture(finishes, vec3(vRepeats, vFinish.x));
if (vFinish.x >= 0.0) diffuseColor *= texel;`;

// `openness` comes from the baked light: nothing mirrors the sky indoors.
const SHINE = /* glsl */ `
#if NUM_HEMI_LIGHTS > 0 && NUM_DIR_LIGHTS > 0
if (vFinish.y > 0.0) {
  float glancing = 1.0 - saturate(dot(normal, geometryViewDir));
  float glint = pow(saturate(dot(normal, normalize(geometryViewDir + directionalLights[0].direction))), 90.0);
  vec3 mirrored = 0.45 * hemisphereLights[0].skyColor + glint * directLight.color;
  outgoingLight = mix(outgoingLight, mirrored * openness, saturate(vFinish.y * (0.3 + 1.5 * pow(glancing, 4.0) + glint)));
}
#endif
outgoingLight += diffuseColor.rgb * vFinish.z;
#include <opaque_fragment>`;

export function finishOf({ surface = '' }: MaterialSpec): Finish | undefined {
  return Object.hasOwn(FINISHES, surface) ? FINISHES[surface as BuiltInSurface] : undefined;
}

/** Writes a look into every vertex: the texture's layer, gloss, glow, and repeats to a metre. */
export function writeFinish(geometry: BufferGeometry, look: MaterialSpec): void {
  const { gloss = 0, metres = 1 } = finishOf(look) ?? {};
  const finish = [SURFACES.indexOf(look.surface as BuiltInSurface), gloss, look.glow ?? 0, 1 / metres];
  const values = new Float32Array(4 * geometry.getAttribute('position').count);
  if (values.length > 0) values.set(finish);
  for (let filled = 4; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
  geometry.setAttribute('finish', new BufferAttribute(values, 4));
}

/** Draws every surface, each vertex choosing its layer of `finishes`. It needs the baked light applied. */
export function createFinishMaterial(finishes: Texture, transparent: boolean): MeshLambertMaterial {
  // Merged panes cannot be sorted, so none may hide another.
  const material = new MeshLambertMaterial({ vertexColors: true, transparent, depthWrite: !transparent });
  material.onBeforeCompile = (shader): void => {
    shader.uniforms.finishes = { value: finishes };
    shader.vertexShader = shader.vertexShader.replace('void main() {', VERTEX_HEAD);
    shader.fragmentShader = shader.fragmentShader
      .replace('void main() {', FRAGMENT_HEAD)
      .replace('#include <map_fragment>', TEXTURE)
      .replace('#include <opaque_fragment>', SHINE);
  };
  return material;
}
