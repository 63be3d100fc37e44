import { BufferAttribute, type BufferGeometry, MeshLambertMaterial, type Texture } from 'three';
import { type BuiltInSurface, SURFACES } from '../../../library/entries/internal.js';
import type { MaterialSpec } from '../../level/build/material-spec.js';
import { TEXTURES } from './paint-tasks.js';
import type { TextureRecipe } from './raster.js';

const VERTEX_HEAD = /* glsl */ `
attribute vec4 spec;
varying vec2 vRepeats;
flat varying vec3 vSpec;
void main() {
  vRepeats = uv * spec.w;
  vSpec = spec.xyz;`;

const FRAGMENT_HEAD = /* glsl */ `
uniform mediump sampler2DArray surfaceMaps;
varying vec2 vRepeats;
flat varying vec3 vSpec;
void main() {`;

const TEXTURE = /* glsl */ `
vec4 texel = texture(surfaceMaps, vec3(vRepeats, vSpec.x));
if (vSpec.x >= 0.0) diffuseColor *= texel;`;

// `openness` comes from the baked light: nothing mirrors the sky indoors.
const SHINE = /* glsl */ `
#if NUM_HEMI_LIGHTS > 0 && NUM_DIR_LIGHTS > 0
if (vSpec.y > 0.0) {
  float glancing = 1.0 - saturate(dot(normal, geometryViewDir));
  float glint = pow(saturate(dot(normal, normalize(geometryViewDir + directionalLights[0].direction))), 90.0);
  vec3 mirrored = 0.45 * hemisphereLights[0].skyColor + glint * directLight.color;
  outgoingLight = mix(outgoingLight, mirrored * openness, saturate(vSpec.y * (0.3 + 1.5 * pow(glancing, 4.0) + glint)));
}
#endif
outgoingLight += diffuseColor.rgb * vSpec.z;
#include <opaque_fragment>`;

export function recipeOf({ surface = '' }: MaterialSpec): TextureRecipe | undefined {
  return Object.hasOwn(TEXTURES, surface) ? TEXTURES[surface as BuiltInSurface] : undefined;
}

/** Writes a material spec into every vertex: the texture's layer, gloss, glow, and repeats to a metre. */
export function writeSpec(geometry: BufferGeometry, spec: MaterialSpec): void {
  const { gloss = 0, metres = 1 } = recipeOf(spec) ?? {};
  const perVertex = [SURFACES.indexOf(spec.surface as BuiltInSurface), gloss, spec.glow ?? 0, 1 / metres];
  const values = new Float32Array(4 * geometry.getAttribute('position').count);
  if (values.length > 0) values.set(perVertex);
  for (let filled = 4; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
  geometry.setAttribute('spec', new BufferAttribute(values, 4));
}

/** Draws every surface, each vertex choosing its layer of `surfaceMaps`. It needs the baked light applied. */
export function createSurfaceMaterial(surfaceMaps: Texture, transparent: boolean): MeshLambertMaterial {
  // Merged panes cannot be sorted, so none may hide another.
  const material = new MeshLambertMaterial({ vertexColors: true, transparent, depthWrite: !transparent });
  material.onBeforeCompile = (shader): void => {
    shader.uniforms.surfaceMaps = { value: surfaceMaps };
    shader.vertexShader = shader.vertexShader.replace('void main() {', VERTEX_HEAD);
    shader.fragmentShader = shader.fragmentShader
      .replace('void main() {', FRAGMENT_HEAD)
      .replace('#include <map_fragment>', TEXTURE)
      .replace('#include <opaque_fragment>', SHINE);
  };
  return material;
}
