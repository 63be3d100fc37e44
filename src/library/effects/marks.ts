import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  MathUtils,
  Matrix4,
  Mesh,
  type MeshBasicMaterial,
  type Object3D,
  Sphere,
  Vector3,
} from 'three';
import type { Vec3 } from '../core/math.js';
import { worldMatrixOf } from '../ground/geometry/world-matrix.js';
import { createFogFade } from './fog.js';
import { type MarkLook, STEP_LOOKS } from './mark-looks.js';
import { createMarkMaterial, matchRenderer, STRENGTHS } from './mark-material.js';

export interface MarkStyle {
  look: MarkLook;
  /** Metres. */
  width: number;
  length: number;
  seconds: number;
}

/** Where a mark lies, in the world. A probe's hit is one. */
export interface MarkPlacement {
  point: Vec3;
  normal: Vec3;
  /** What it moves with. */
  object?: Object3D;
  /** Default 1. */
  unitsPerMeter?: number;
}

export interface Marks {
  readonly mesh: Mesh<BufferGeometry, MeshBasicMaterial>;
  /** Lays a mark with its length toward `ahead`. In a full pool it replaces the one with least time left. */
  add(style: MarkStyle, placement: MarkPlacement, ahead: Vec3, mirrored?: boolean): void;
  /** Ages the marks to `seconds`, which dates new ones too, moves them with their objects, and writes the mesh. */
  update(seconds: number): void;
  /** Removes the marks that move with `object`. */
  removeFrom(object: Object3D): void;
  /** Removes every mark, and starts the clock again. */
  clear(): void;
}

interface Mark {
  style: MarkStyle;
  expiresAt: number;
  mirrored: boolean;
  object: Object3D | undefined;
  /** From a unit square to the space of `object`, or else of the world. */
  matrix: Matrix4;
}

/** three's `renderOrder`: over water, which is transparent too. */
export const MARKS_ORDER = 1.5;
const CAPACITY = 512;
/** Clears the small bumps of the ground under a flat mark. A logarithmic depth buffer ignores polygon offset. */
const LIFT_METRES = 0.006;
/** The two triangles of a quad whose corners are numbered by rows. */
const QUAD = [0, 1, 2, 2, 1, 3];

/**
 * A pool of fading marks on any face, all in one draw call, and in none while there are none.
 *
 * @param otherLooks all that its marks will show besides prints and ripples
 */
export function createMarks(otherLooks: readonly MarkLook[] = [], capacity = CAPACITY): Marks {
  const looks = [...Object.values(STEP_LOOKS), ...otherLooks];
  const position = new BufferAttribute(new Float32Array(capacity * 4 * 3), 3);
  // For passes that draw the scene's normals.
  const normals = position.clone();
  const uv = new BufferAttribute(new Float32Array(capacity * 4 * 2), 2);
  const geometry = new BufferGeometry()
    .setAttribute('position', position)
    .setAttribute('normal', normals)
    .setAttribute('uv', uv)
    .setIndex(Array.from({ length: 6 * capacity }, (_, at) => 4 * Math.floor(at / 6) + QUAD[at % 6]));
  // Empty bounds, so that an app which measures its scene finds it no larger.
  Object.assign(geometry, { boundingBox: new Box3(), boundingSphere: new Sphere() });
  const mesh = new Mesh(geometry, createMarkMaterial(looks));
  Object.assign(mesh, { name: 'marks', frustumCulled: false, renderOrder: MARKS_ORDER });
  const fog = createFogFade();
  let hasBeenDrawn = false;
  mesh.onBeforeRender = (renderer, scene, camera): void => {
    hasBeenDrawn = true;
    matchRenderer(mesh.material, renderer);
    fog.onRender(scene, camera);
  };
  let marks: Mark[] = [];
  let time = 0;
  const across = new Vector3();
  const along = new Vector3();
  const out = new Vector3();
  const corner = new Vector3();
  const objectToWorld = new Matrix4();
  const toWorld = new Matrix4();

  /** Writes a mark that lies at `toWorld` as the quad at `index`, unless it is too faint to see. */
  function writeQuad({ style: { look, seconds }, expiresAt, mirrored }: Mark, index: number): boolean {
    const left = (expiresAt - time) / seconds;
    const clarity = fog.clarityAt(corner.setFromMatrixPosition(toWorld));
    const column = Math.round(STRENGTHS * clarity * Math.min(1, left / (1 - look.fadesFrom))) - 1;
    if (column < 0) return false;
    const size = MathUtils.lerp(1, look.spreadsFrom ?? 1, left * left);
    const row = looks.indexOf(look);
    out.setFromMatrixColumn(toWorld, 2).normalize();
    for (let k = 0; k < 4; k++) {
      const x = k & 1;
      const y = k >> 1;
      corner.set(size * (x - 0.5), size * (y - 0.5), 0).applyMatrix4(toWorld);
      position.setXYZ(4 * index + k, corner.x, corner.y, corner.z);
      normals.setXYZ(4 * index + k, out.x, out.y, out.z);
      uv.setXY(4 * index + k, (column + (mirrored ? 1 - x : x)) / STRENGTHS, (row + y) / looks.length);
    }
    position.needsUpdate = normals.needsUpdate = uv.needsUpdate = true;
    return true;
  }

  function update(seconds: number): void {
    time = seconds;
    let kept = 0;
    let quads = 0;
    let placed: Object3D | undefined;
    for (const mark of marks) {
      const { object, matrix, expiresAt } = mark;
      if (expiresAt <= time) continue;
      marks[kept++] = mark;
      // Most marks lie on the same floor as the one before.
      if (object && object !== placed) worldMatrixOf(object, objectToWorld);
      placed = object;
      toWorld.copy(matrix);
      if (object) toWorld.premultiply(objectToWorld);
      if (writeQuad(mark, quads)) quads++;
    }
    marks.length = kept;
    fog.endFrame();
    geometry.setDrawRange(0, 6 * quads);
    // One draw of nothing prepares the shader and the atlas, so that the first step does not stall.
    mesh.material.visible = kept > 0 || !hasBeenDrawn;
  }

  update(0);
  return {
    mesh,
    update,
    add(style, { point, normal, object, unitsPerMeter = 1 }, ahead, mirrored = false) {
      out.copy(normal);
      // If `ahead` is parallel to the normal, any direction in the face will do.
      if (across.crossVectors(ahead, out).lengthSq() < 1e-8) across.set(out.y, out.z, -out.x).cross(out);
      if (across.lengthSq() < 1e-8) across.set(out.y, -out.x, 0);
      along.crossVectors(out, across).setLength(style.length * unitsPerMeter);
      const matrix = new Matrix4().makeBasis(across.setLength(style.width * unitsPerMeter), along, out);
      matrix.setPosition(out.multiplyScalar(LIFT_METRES * unitsPerMeter).add(point));
      if (object) matrix.premultiply(worldMatrixOf(object, objectToWorld).invert());
      if (marks.length >= capacity) {
        const soonest = marks.reduce((best, mark) => (mark.expiresAt < best.expiresAt ? mark : best));
        marks.splice(marks.indexOf(soonest), 1);
      }
      marks.push({ style, expiresAt: time + style.seconds, mirrored, object, matrix });
    },
    removeFrom(object) {
      marks = marks.filter((mark) => mark.object !== object);
    },
    clear() {
      marks = [];
      update(0);
    },
  };
}
