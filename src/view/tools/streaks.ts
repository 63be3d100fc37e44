import { InstancedMesh, MeshBasicMaterial, Object3D, OctahedronGeometry, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';

const MOST_STREAKS = 32;
const RADIUS_METRES = 0.008;

export interface Streaks {
  readonly mesh: InstancedMesh;
  clear(): void;
  /** Both ends are in the world. */
  add(tail: Vec3, head: Vec3): void;
}

/** Projectiles and tracers, in one draw call. */
export function createStreaks(): Streaks {
  const spindle = new OctahedronGeometry().scale(RADIUS_METRES, RADIUS_METRES, 0.5).translate(0, 0, 0.5);
  const material = new MeshBasicMaterial({ color: '#ffe2a0', toneMapped: false, fog: false });
  const mesh = new InstancedMesh(spindle, material, MOST_STREAKS);
  Object.assign(mesh, { name: 'streaks', frustumCulled: false, count: 0 });
  const streak = new Object3D();
  const end = new Vector3();

  function add(tail: Vec3, head: Vec3): void {
    if (mesh.count === MOST_STREAKS) return;
    streak.position.copy(tail);
    streak.lookAt(end.copy(head));
    streak.scale.z = end.distanceTo(streak.position);
    streak.updateMatrix();
    mesh.setMatrixAt(mesh.count++, streak.matrix);
    mesh.instanceMatrix.needsUpdate = true;
  }

  return {
    mesh,
    add,
    clear() {
      // One of no size is always drawn, so that the driver is ready before the first shot.
      mesh.setMatrixAt(0, streak.matrix.makeScale(0, 0, 0));
      mesh.instanceMatrix.needsUpdate = true;
      mesh.count = 1;
    },
  };
}
