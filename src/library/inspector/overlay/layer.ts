import {
  BufferAttribute,
  BufferGeometry,
  Color,
  Matrix4,
  Mesh,
  type MeshBasicMaterial,
  type Object3D,
  type Vector3,
} from 'three';
import type { Work } from '../../core/slices.js';
import type { SurfacePatch } from '../survey/patch.js';
import { PLAIN_U } from './ink.js';

/** Triangles of one colour. */
export interface Decal {
  /** In world metres, three vertices to a triangle. */
  positions: Float32Array;
  color: string;
  /** From one stripe to the next. Default: it has none. */
  stripeMetres?: number;
  /** The mesh that it lies on, and how that has moved since. Default: it stays put. */
  on?: { mesh: Object3D; pose(): Matrix4 };
}

export const onMesh = ({ part, pose }: SurfacePatch): Decal['on'] => ({ mesh: part.object, pose });

export interface LayerHost {
  parent: Object3D;
  unitsPerMeter: number;
  /** The meshes that are no longer where they were surveyed. */
  moved: WeakSet<Object3D>;
  up(): Vector3;
}

/** Decals in one draw call to a material, and as many more for each mesh that moves. */
export interface Layer {
  /** Shows these in place of the last, once the work ends. */
  draw(decals: readonly Decal[]): Work;
  /** Keeps up with meshes that move. */
  follow(): void;
  dispose(): void;
}

/** A logarithmic depth buffer ignores the polygon offset. */
const LIFT_METRES = 0.008;
const VERTICES_A_PAUSE = 30_000;

function* merge(decals: Decal[], up: Vector3): Work<BufferGeometry> {
  const count = decals.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  const [position, color, uv] = [3, 3, 2].map(
    (size) => new BufferAttribute(new Float32Array(size * count), size),
  );
  let vertex = 0;
  for (const { positions, color: style, stripeMetres } of decals) {
    const { r, g, b } = new Color(style);
    for (let at = 0; at < positions.length; at += 3) {
      const [x, y, z] = [positions[at], positions[at + 1], positions[at + 2]];
      position.setXYZ(vertex, x + LIFT_METRES * up.x, y + LIFT_METRES * up.y, z + LIFT_METRES * up.z);
      color.setXYZ(vertex, r, g, b);
      uv.setX(vertex, stripeMetres ? (x + y + z) / stripeMetres : PLAIN_U);
      if (++vertex % VERTICES_A_PAUSE === 0) yield;
    }
  }
  return new BufferGeometry()
    .setAttribute('position', position)
    .setAttribute('color', color)
    .setAttribute('uv', uv);
}

export function createLayer(
  name: string,
  materials: MeshBasicMaterial[],
  renderOrder: number,
  host: LayerHost,
): Layer {
  const toUnits = new Matrix4().makeScale(host.unitsPerMeter, host.unitsPerMeter, host.unitsPerMeter);
  let drawn: { mesh: Mesh; on: Decal['on'] }[] = [];

  function clear(): void {
    for (const { mesh } of drawn) mesh.removeFromParent().geometry.dispose();
    drawn = [];
  }

  function follow(): void {
    for (const { mesh, on } of drawn) if (on) mesh.matrixWorld.multiplyMatrices(toUnits, on.pose());
  }

  return {
    follow,
    *draw(decals) {
      const batches = new Map<unknown, { decals: Decal[]; on: Decal['on'] }>();
      for (const decal of decals) {
        const on = decal.on && host.moved.has(decal.on.mesh) ? decal.on : undefined;
        const batch = batches.get(on?.pose) ?? { decals: [], on };
        batches.set(on?.pose, batch);
        batch.decals.push(decal);
      }
      const next: typeof drawn = [];
      for (const batch of batches.values()) {
        const geometry = yield* merge(batch.decals, host.up());
        for (const material of materials) {
          const mesh = Object.assign(new Mesh(geometry, material), {
            name,
            renderOrder,
            frustumCulled: false,
          });
          // It lies in the world, wherever the root is, and the app's raycasts must not meet it.
          Object.assign(mesh, { matrixWorldAutoUpdate: false, updateMatrixWorld() {}, raycast() {} });
          mesh.matrixWorld.copy(toUnits);
          next.push({ mesh, on: batch.on });
        }
      }
      clear();
      drawn = next;
      for (const { mesh } of drawn) host.parent.add(mesh);
      follow();
    },
    dispose() {
      clear();
      for (const material of materials) {
        material.map?.dispose();
        material.dispose();
      }
    },
  };
}
