import {
  InstancedBufferAttribute,
  InstancedMesh,
  Matrix4,
  type Object3D,
  PlaneGeometry,
  Vector3,
} from 'three';
import type { Vec3 } from '../core/math.js';
import { createMarkMaterial, MARK_KINDS, type MarkKind } from './mark-material.js';

export interface MarkStyle {
  kind: MarkKind;
  /** Metres. */
  width: number;
  length: number;
  seconds: number;
  /** How strongly it changes red, green and blue, each from 0 to 1. */
  intensity: readonly [number, number, number];
}

/** Where a mark lies, in the world. A probe's hit is one. */
export interface MarkPlacement {
  point: Vec3;
  normal: Vec3;
  /** What it moves with. */
  object?: Object3D;
}

export interface Marks {
  readonly mesh: InstancedMesh;
  /** Lays a mark with its length toward `ahead`. In a full pool it replaces the one with least time left. */
  add(style: MarkStyle, placement: MarkPlacement, ahead: Vec3, mirrored?: boolean): void;
  /** Ages the marks to `seconds`, which dates new ones too, and moves them with their objects. */
  update(seconds: number): void;
  /** Removes the marks that move with `object`. */
  removeFrom(object: Object3D): void;
  /** Removes every mark, and starts the clock again. */
  clear(): void;
}

/** three's `renderOrder`: over water, which is transparent too. */
export const MARKS_ORDER = 1.5;
const CAPACITY = 512;
/** Clears the small bumps of the ground under a flat mark. */
const LIFT_METRES = 0.006;

/** A pool of fading marks on any face, all in one draw call, and in none while there are none. */
export function createMarks(capacity = CAPACITY): Marks {
  const life = new InstancedBufferAttribute(new Float32Array(capacity * 4), 4);
  const intensity = new InstancedBufferAttribute(new Float32Array(capacity * 3), 3);
  const geometry = new PlaneGeometry().setAttribute('life', life).setAttribute('intensity', intensity);
  const material = createMarkMaterial();
  const mesh = new InstancedMesh(geometry, material, capacity);
  Object.assign(mesh, { name: 'marks', frustumCulled: false, renderOrder: MARKS_ORDER, count: 0 });
  const slots = Array.from({ length: capacity }, () => ({
    expiresAt: 0,
    object: undefined as Object3D | undefined,
    local: new Matrix4(),
  }));
  const { time } = material.uniforms;
  const across = new Vector3();
  const along = new Vector3();
  const out = new Vector3();
  const matrix = new Matrix4();

  function freeSlot(): number {
    let soonest = 0;
    for (let i = 0; i < capacity; i++) {
      if (slots[i].expiresAt <= time.value) return i;
      if (slots[i].expiresAt < slots[soonest].expiresAt) soonest = i;
    }
    return soonest;
  }

  function writeMatrix(index: number): void {
    mesh.setMatrixAt(index, matrix);
    mesh.instanceMatrix.needsUpdate = true;
  }

  return {
    mesh,
    add(style, { point, normal, object }, ahead, mirrored = false) {
      out.copy(normal);
      // If `ahead` is parallel to the normal, any direction in the face will do.
      if (across.crossVectors(ahead, out).lengthSq() < 1e-8) across.set(out.y, out.z, -out.x).cross(out);
      if (across.lengthSq() < 1e-8) across.set(out.y, -out.x, 0);
      along.crossVectors(out, across).setLength(style.length);
      matrix.makeBasis(across.setLength(style.width), along, out);
      matrix.setPosition(out.multiplyScalar(LIFT_METRES).add(point));

      const index = freeSlot();
      const slot = slots[index];
      slot.expiresAt = time.value + style.seconds;
      slot.object = object;
      if (object) slot.local.copy(object.matrixWorld).invert().multiply(matrix);
      writeMatrix(index);
      life.setXYZW(index, time.value, style.seconds, MARK_KINDS.indexOf(style.kind), mirrored ? -1 : 1);
      intensity.set(style.intensity, index * 3);
      life.needsUpdate = intensity.needsUpdate = true;
    },
    update(seconds) {
      time.value = seconds;
      mesh.count = 0;
      for (let i = 0; i < capacity; i++) {
        const { expiresAt, object, local } = slots[i];
        if (expiresAt <= seconds) continue;
        mesh.count = i + 1;
        if (!object) continue;
        object.updateWorldMatrix(true, false);
        matrix.multiplyMatrices(object.matrixWorld, local);
        writeMatrix(i);
      }
    },
    removeFrom(object) {
      for (const [index, slot] of slots.entries()) {
        if (slot.object !== object) continue;
        Object.assign(slot, { expiresAt: 0, object: undefined });
        // The shader hides what is older than its life.
        life.setX(index, -life.getY(index));
        life.needsUpdate = true;
      }
    },
    clear() {
      for (const slot of slots) Object.assign(slot, { expiresAt: 0, object: undefined });
      time.value = mesh.count = 0;
    },
  };
}
