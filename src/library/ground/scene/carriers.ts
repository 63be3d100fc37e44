import { Matrix4, type Mesh, type Object3D } from 'three';
import { worldMatrixOf } from '../geometry/world-matrix.js';
import type { Carrier } from '../ground-ray.js';
import { instanceMatrixOf } from './mesh-geometry.js';
import type { TrackedMesh } from './tracked-mesh.js';

/** Watches whatever is stood on, in every frame, so that any mesh may turn out to be a platform. */
export interface Carriers {
  of(object: Object3D, instance?: number, tracked?: TrackedMesh): Carrier;
  update(seconds: number): void;
}

interface Watched {
  moved: boolean;
  motion: Matrix4;
  pose: Matrix4;
  tracked: TrackedMesh | undefined;
  idleSeconds: number;
}

/** Longer than a jump, which keeps its platform's motion. */
const WATCHED_SECONDS = 2;
const WHOLE = -1;

const pose = new Matrix4();
const own = new Matrix4();

function poseOf(object: Object3D, instance: number): Matrix4 | undefined {
  worldMatrixOf(object, pose);
  return instance === WHOLE ? pose : instanceMatrixOf(object as Mesh, instance, own) && pose.multiply(own);
}

export function createCarriers(refresh: (tracked: TrackedMesh) => void): Carriers {
  const watched = new Map<Object3D, Map<number, Watched>>();

  function follow(object: Object3D, instance: number, one: Watched): void {
    const now = poseOf(object, instance);
    // Hiding by a scale of zero is no ride.
    one.moved = now !== undefined && !now.equals(one.pose) && Math.abs(now.determinant()) > 0;
    if (!now || !one.moved) return;
    one.motion.copy(one.pose).invert().premultiply(now);
    one.pose.copy(now);
    if (!one.tracked) return;
    if (instance !== WHOLE) {
      one.tracked.ridden = (one.tracked.ridden ?? new Set<number>()).add(instance);
      one.tracked.placed = -1;
    }
    refresh(one.tracked);
  }

  return {
    of(object, instance = WHOLE, tracked = undefined) {
      if (!watched.has(object)) watched.set(object, new Map());
      const instances = watched.get(object) as Map<number, Watched>;
      let one = instances.get(instance);
      if (!one) {
        const first = (poseOf(object, instance) ?? pose).clone();
        one = { moved: false, motion: new Matrix4(), pose: first, tracked, idleSeconds: 0 };
        instances.set(instance, one);
      }
      one.idleSeconds = 0;
      return one;
    },
    update(seconds) {
      for (const [object, instances] of watched) {
        for (const [instance, one] of instances) {
          follow(object, instance, one);
          one.idleSeconds += seconds;
          if (one.idleSeconds < WATCHED_SECONDS + seconds) continue;
          one.moved = false;
          one.tracked?.ridden?.delete(instance);
          instances.delete(instance);
        }
        if (instances.size === 0) watched.delete(object);
      }
    },
  };
}
