import { type InstancedMesh, MathUtils, Matrix4, type Object3D, Quaternion, Sphere, Vector3 } from 'three';
import { createPathFollower, readPath } from '../format/path.js';
import type { Placeable } from '../format/schema.js';
import { playerOf } from '../gltf/animation/play-clips.js';

/** One thing that moves: the object that collides, and its instance in each of the meshes that show it. */
export interface MovingBody extends Pick<Placeable, 'path' | 'spin'> {
  object: Object3D;
  drawn: InstancedMesh[];
  index: number;
}

/**
 * Runs a level's platforms and its model's animations, and shows its props. Needs no DOM.
 *
 * @example
 * level.motion.tick(world.time + seconds);
 * world.step(seconds);
 * level.motion.draw(alpha);
 */
export interface LevelMotion {
  /** Before each tick: puts the platforms where they are at `time`, the tick's end. */
  tick(time: number): void;
  /** Shows every body `alpha` of the way through the last tick, as the camera is. */
  draw(alpha: number): void;
}

const UP = new Vector3(0, 1, 0);
const position = new Vector3();
const turn = new Quaternion();
const matrix = new Matrix4();
const bounds = new Sphere();

export function createMotion(bodies: MovingBody[], model?: Object3D): LevelMotion {
  const pose = model?.animations.length ? playerOf(model) : undefined;
  const times = { before: 0, now: 0 };
  const states = bodies.map((body) => ({
    ...body,
    follower: body.path && createPathFollower(readPath(body.path, body.object.position)),
    unspun: body.object.quaternion.clone(),
    before: { position: new Vector3(), quaternion: new Quaternion() },
    shown: { position: new Vector3(Number.NaN), quaternion: new Quaternion() },
  }));

  function tick(time: number): void {
    times.before = Math.min(times.now, time);
    times.now = time;
    pose?.(time);
    for (let i = 0; i < states.length; i++) {
      const { object, follower, spin, unspun, before } = states[i];
      before.position.copy(object.position);
      before.quaternion.copy(object.quaternion);
      if (follower) {
        follower.seek(time);
        object.position.copy(follower.position);
      }
      if (spin) object.quaternion.setFromAxisAngle(UP, spin * time * MathUtils.DEG2RAD).premultiply(unspun);
    }
  }

  function draw(alpha: number): void {
    // Bodies read the model only in a step, and the tick before it undoes this.
    pose?.(MathUtils.lerp(times.before, times.now, alpha));
    for (let i = 0; i < states.length; i++) {
      const state = states[i];
      const { object, before, shown } = state;
      position.lerpVectors(before.position, object.position, alpha);
      turn.slerpQuaternions(before.quaternion, object.quaternion, alpha);
      if (position.equals(shown.position) && turn.equals(shown.quaternion)) continue;
      shown.position.copy(position);
      shown.quaternion.copy(turn);
      matrix.compose(position, turn, object.scale);
      for (const mesh of state.drawn) {
        mesh.setMatrixAt(state.index, matrix);
        mesh.instanceMatrix.needsUpdate = true;
        // three culls by this sphere, and never updates it.
        mesh.boundingSphere?.union(bounds.copy(mesh.geometry.boundingSphere as Sphere).applyMatrix4(matrix));
      }
    }
  }

  // Twice, so that the tick before the first is in the same place.
  tick(0);
  tick(0);
  draw(1);
  for (const mesh of new Set(bodies.flatMap(({ drawn }) => drawn))) mesh.computeBoundingSphere();
  return { tick, draw };
}
