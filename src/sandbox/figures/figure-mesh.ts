import { DynamicDrawUsage, InstancedMesh, MeshLambertMaterial, SphereGeometry } from 'three';
import { DRAW_ORDER } from '../scenery/draw-order.js';

/** An instance whose red is below zero is a shadow: black, and fading to its rim. */
export const SHADOW_RED = -1;
/** Below 1 the sphere swells toward a capsule, which makes limbs of even width. */
const ROUNDNESS_EXPONENT = 0.72;

/** Instanced rounded shapes that fill a box from -1 to 1, and blob shadows, in one draw call. */
export function createFigureMesh(count: number): InstancedMesh<SphereGeometry, MeshLambertMaterial> {
  const geometry = new SphereGeometry(1, 10, 7);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++) {
    const [x, z] = [position.getX(i), position.getZ(i)];
    const swell = Math.max(Math.hypot(x, z), 1e-3) ** (ROUNDNESS_EXPONENT - 1);
    position.setXYZ(i, x * swell, position.getY(i), z * swell);
  }
  const material = new MeshLambertMaterial({ transparent: true });
  material.onBeforeCompile = (shader): void => {
    shader.vertexShader = `varying vec2 vAcross;\n${shader.vertexShader}`.replace(
      '#include <begin_vertex>',
      '$&\nvAcross = position.xz;',
    );
    shader.fragmentShader = `varying vec2 vAcross;\n${shader.fragmentShader}`.replace(
      '#include <opaque_fragment>',
      '$&\nif (vColor.r < 0.0) gl_FragColor = vec4(0.0, 0.0, 0.0, 0.45 * (1.0 - smoothstep(0.15, 0.95, length(vAcross))));',
    );
  };
  const mesh = new InstancedMesh(geometry, material, count);
  mesh.name = 'figures';
  mesh.instanceMatrix.setUsage(DynamicDrawUsage);
  // They are spread over the level, and their bounds would have to be found again every frame.
  mesh.frustumCulled = false;
  mesh.receiveShadow = true;
  mesh.renderOrder = DRAW_ORDER.figures;
  return mesh;
}
