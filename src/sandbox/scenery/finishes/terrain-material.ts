import { MeshLambertMaterial } from 'three';
import type { BuiltInSurface } from '../../../library/entries/internal.js';
import type { Easel } from '../textures.js';
import { FINISHES } from './paint-tasks.js';

const VERTEX_HEAD = /* glsl */ `
attribute vec4 paint;
varying vec4 vPaint;
varying vec2 vMetres;
void main() {
  vPaint = paint;
  vMetres = uv;`;

const FRAGMENT_HEAD = /* glsl */ `
uniform sampler2D finishes[4];
uniform vec4 repeats;
varying vec4 vPaint;
varying vec2 vMetres;
void main() {`;

// Squaring keeps the order of the shares, and stops a trace of snow from outshining the earth under it.
const BLEND = /* glsl */ `
vec4 shares = vPaint * vPaint;
diffuseColor.rgb *= (
  shares.x * texture2D(finishes[0], vMetres * repeats.x).rgb +
  shares.y * texture2D(finishes[1], vMetres * repeats.y).rgb +
  shares.z * texture2D(finishes[2], vMetres * repeats.z).rgb +
  shares.w * texture2D(finishes[3], vMetres * repeats.w).rgb
) / dot(shares, vec4(1.0));`;

/**
 * Blends the textures of up to four surfaces by a mesh's `paint` attribute, in one draw call.
 * Disposing of it frees the textures.
 */
export function createTerrainMaterial(surfaces: string[], easel: Easel): MeshLambertMaterial {
  const textures = surfaces.map((surface) =>
    easel.finish(Object.hasOwn(FINISHES, surface) ? (surface as BuiltInSurface) : 'stone'),
  );
  const finishes = Array.from({ length: 4 }, (_, channel) => textures[channel] ?? textures[0]);
  const material = new MeshLambertMaterial({ vertexColors: true, flatShading: true });
  material.onBeforeCompile = (shader): void => {
    shader.uniforms.finishes = { value: finishes };
    shader.uniforms.repeats = { value: finishes.map((texture) => texture.repeat.x) };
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
