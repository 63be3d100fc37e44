import { MeshLambertMaterial, type Texture } from 'three';
import { type BuiltInSurface, SURFACES } from '../../../library/entries/internal.js';
import { TEXTURES } from './paint-tasks.js';

const VERTEX_HEAD = /* glsl */ `
attribute vec4 paint;
varying vec4 vPaint;
varying vec2 vMetres;
void main() {
  vPaint = paint;
  vMetres = uv;`;

const FRAGMENT_HEAD = /* glsl */ `
uniform mediump sampler2DArray surfaceMaps;
uniform vec4 layers;
uniform vec4 repeats;
varying vec4 vPaint;
varying vec2 vMetres;
void main() {`;

// Squaring keeps the order of the weights, and stops a trace of snow from outshining the earth under it.
const BLEND = /* glsl */ `
vec4 weights = vPaint * vPaint;
diffuseColor.rgb *= (
  weights.x * texture(surfaceMaps, vec3(vMetres * repeats.x, layers.x)).rgb +
  weights.y * texture(surfaceMaps, vec3(vMetres * repeats.y, layers.y)).rgb +
  weights.z * texture(surfaceMaps, vec3(vMetres * repeats.z, layers.z)).rgb +
  weights.w * texture(surfaceMaps, vec3(vMetres * repeats.w, layers.w)).rgb
) / dot(weights, vec4(1.0));`;

/** The texture of each of a terrain's four channels. One that has none of its own is drawn as stone. */
export function blendedTextures(surfaces: string[]): BuiltInSurface[] {
  const textures = surfaces.map((name) => SURFACES.find((surface) => surface === name) ?? 'stone');
  return Array.from({ length: 4 }, (_, channel) => textures[channel] ?? textures[0]);
}

/** Blends four layers of `surfaceMaps` by a mesh's `paint` attribute, in one draw call. */
export function createTerrainMaterial(surfaceMaps: Texture, textures: BuiltInSurface[]): MeshLambertMaterial {
  const material = new MeshLambertMaterial({ vertexColors: true, flatShading: true });
  material.onBeforeCompile = (shader): void => {
    shader.uniforms.surfaceMaps = { value: surfaceMaps };
    shader.uniforms.layers = { value: textures.map((surface) => SURFACES.indexOf(surface)) };
    shader.uniforms.repeats = { value: textures.map((surface) => 1 / TEXTURES[surface].metres) };
    shader.vertexShader = shader.vertexShader.replace('void main() {', VERTEX_HEAD);
    shader.fragmentShader = shader.fragmentShader
      .replace('void main() {', FRAGMENT_HEAD)
      .replace('#include <map_fragment>', BLEND);
  };
  return material;
}
