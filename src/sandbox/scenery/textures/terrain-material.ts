import { MeshLambertMaterial } from 'three';
import type { BuiltInSurface } from '../../../library/entries/internal.js';
import type { TextureFactory } from '../texture-factory.js';
import { TEXTURES } from './paint-tasks.js';

const VERTEX_HEAD = /* glsl */ `
attribute vec4 paint;
varying vec4 vPaint;
varying vec2 vMetres;
void main() {
  vPaint = paint;
  vMetres = uv;`;

const FRAGMENT_HEAD = /* glsl */ `
uniform sampler2D surfaceMaps[4];
uniform vec4 repeats;
varying vec4 vPaint;
varying vec2 vMetres;
void main() {`;

// Squaring keeps the order of the weights, and stops a trace of snow from outshining the earth under it.
const BLEND = /* glsl */ `
vec4 weights = vPaint * vPaint;
diffuseColor.rgb *= (
  weights.x * texture2D(surfaceMaps[0], vMetres * repeats.x).rgb +
  weights.y * texture2D(surfaceMaps[1], vMetres * repeats.y).rgb +
  weights.z * texture2D(surfaceMaps[2], vMetres * repeats.z).rgb +
  weights.w * texture2D(surfaceMaps[3], vMetres * repeats.w).rgb
) / dot(weights, vec4(1.0));`;

/**
 * Blends the textures of up to four surfaces by a mesh's `paint` attribute, in one draw call.
 * Disposing of it frees the textures.
 */
export function createTerrainMaterial(surfaces: string[], factory: TextureFactory): MeshLambertMaterial {
  const textures = surfaces.map((surface) =>
    factory.surface(Object.hasOwn(TEXTURES, surface) ? (surface as BuiltInSurface) : 'stone'),
  );
  const surfaceMaps = Array.from({ length: 4 }, (_, channel) => textures[channel] ?? textures[0]);
  const material = new MeshLambertMaterial({ vertexColors: true, flatShading: true });
  material.onBeforeCompile = (shader): void => {
    shader.uniforms.surfaceMaps = { value: surfaceMaps };
    shader.uniforms.repeats = { value: surfaceMaps.map((texture) => texture.repeat.x) };
    shader.vertexShader = shader.vertexShader.replace('void main() {', VERTEX_HEAD);
    shader.fragmentShader = shader.fragmentShader
      .replace('void main() {', FRAGMENT_HEAD)
      .replace('#include <map_fragment>', BLEND);
  };
  material.addEventListener('dispose', () => {
    for (const texture of textures) texture.dispose();
  });
  return material;
}
