import { Data3DTexture, LinearFilter, type Material, type Mesh, ShaderChunk, Vector3 } from 'three';
import { countCorners } from '../../../library/entries/internal.js';
import type { Lamp } from '../../level/build/material-spec.js';
import type { TextureFactory } from '../texture-factory.js';
import { BRIGHTEST_LAMP } from './bake-light.js';

/** What is left of the sky's light where none reaches: just enough to make out a wall. */
const DARKEST = 0.025;

// The light is read a little off the surface, clear of the cell that the surface itself fills.
const SAMPLE = /* glsl */ `
vec3 bakedAt = ((vec4(normal * 1.3 * bakedCell - vViewPosition, 1.0) - viewMatrix[3]) * viewMatrix).xyz;
vec4 baked = texture(bakedLight, (bakedAt - bakedOrigin) / bakedSize);
float openness = mix(${DARKEST}, 1.0, smoothstep(0.0, 0.95, baked.a));
float sunlit = smoothstep(0.05, 0.35, baked.a);
${ShaderChunk.lights_fragment_begin.replace(/getDirectionalLightInfo\(.*;/, '$& directLight.color *= sunlit;')}
irradiance = irradiance * openness + baked.rgb * baked.rgb * ${BRIGHTEST_LAMP}.0 * PI;`;

const HEAD = /* glsl */ `
uniform mediump sampler3D bakedLight;
uniform vec3 bakedOrigin;
uniform vec3 bakedSize;
uniform float bakedCell;
void main() {`;

export interface BakedLighting {
  /** Dims the sun and sky on a Lambert material, and adds the lamps. Other lights reach it in full. */
  apply(material: Material): void;
  /** Starts the bake. Until it ends, everything is under open sky. */
  bake(blockers: Mesh[], lamps: Lamp[]): void;
  dispose(): void;
}

/** Light held in a 3D texture, so that it needs no extra vertices and also falls on what moves. */
export function createBakedLighting(factory: TextureFactory): BakedLighting {
  const uniforms = {
    bakedLight: { value: volume(new Uint8Array([0, 0, 0, 255]), [1, 1, 1]) },
    bakedOrigin: { value: new Vector3() },
    bakedSize: { value: new Vector3(1, 1, 1) },
    bakedCell: { value: 0 },
  };
  return {
    apply(material) {
      const { onBeforeCompile } = material;
      const key = `baked ${material.customProgramCacheKey()}`;
      material.customProgramCacheKey = (): string => key;
      material.onBeforeCompile = (shader, renderer): void => {
        onBeforeCompile.call(material, shader, renderer);
        Object.assign(shader.uniforms, uniforms);
        shader.fragmentShader = shader.fragmentShader
          .replace('void main() {', HEAD)
          .replace('#include <lights_fragment_begin>', () => SAMPLE);
      };
    },
    bake(blockers, lamps) {
      if (blockers.length === 0) return;
      factory.bakeLight(soupOf(blockers), lamps, ({ pixels, counts, origin, cell }) => {
        uniforms.bakedLight.value.dispose();
        uniforms.bakedLight.value = volume(pixels, counts);
        uniforms.bakedOrigin.value.fromArray(origin);
        uniforms.bakedSize.value.fromArray(counts).multiplyScalar(cell);
        uniforms.bakedCell.value = cell;
      });
    },
    dispose: () => uniforms.bakedLight.value.dispose(),
  };
}

function volume(pixels: Uint8Array, [width, height, depth]: number[]): Data3DTexture {
  const texture = new Data3DTexture(pixels, width, height, depth);
  texture.magFilter = texture.minFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

function soupOf(meshes: Mesh[]): Float32Array {
  const counts = meshes.map(({ geometry }) => countCorners(geometry));
  const soup = new Float32Array(3 * counts.reduce((sum, count) => sum + count, 0));
  const corner = new Vector3();
  let written = 0;
  meshes.forEach(({ geometry, matrixWorld }, mesh) => {
    const positions = geometry.getAttribute('position');
    for (let index = 0; index < counts[mesh]; index++, written += 3) {
      corner.fromBufferAttribute(positions, geometry.index?.getX(index) ?? index);
      corner.applyMatrix4(matrixWorld).toArray(soup, written);
    }
  });
  return soup;
}
