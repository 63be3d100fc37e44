import { InstancedMesh, MeshBasicMaterial, Object3D, OctahedronGeometry, Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';

const MOST_STREAKS = 32;
const RADIUS_METRES = 0.008;
/** Where along it a streak is widest. Midway, a long tracer would be thinner than a pixel throughout. */
const WIDEST_AT = 0.03;
/** Beyond this a streak keeps its width in the picture. */
const TRUE_SIZE_METRES = 2;

export interface Streaks {
  readonly mesh: InstancedMesh;
  clear(): void;
  /** Both ends are in the world. */
  add(tail: Vec3, head: Vec3): void;
}

/** Projectiles and tracers, in one draw call. `eyes` is read as each is added. */
export function createStreaks(eyes: Vec3): Streaks {
  const spindle = new OctahedronGeometry().scale(RADIUS_METRES, RADIUS_METRES, 0.5).translate(0, 0, 0.5);
  const corners = spindle.getAttribute('position');
  for (let i = 0; i < corners.count; i++)
    if (Math.abs(corners.getZ(i) - 0.5) < 0.1) corners.setZ(i, WIDEST_AT);
  const material = new MeshBasicMaterial({ color: '#ffe2a0', toneMapped: false, fog: false });
  const mesh = new InstancedMesh(spindle, material, MOST_STREAKS);
  Object.assign(mesh, { name: 'streaks', frustumCulled: false, count: 0 });
  const streak = new Object3D();
  const end = new Vector3();

  function add(tail: Vec3, head: Vec3): void {
    if (mesh.count === MOST_STREAKS) return;
    streak.position.copy(tail);
    streak.lookAt(end.copy(head));
    const length = end.distanceTo(streak.position);
    const width = Math.max(1, end.copy(eyes).distanceTo(streak.position) / TRUE_SIZE_METRES);
    streak.scale.set(width, width, length);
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
