import { Matrix4, type Object3D } from 'three';
import type { MatrixOf } from '../geometry/world-matrix.js';
import type { Carrier, FoundCarrier } from '../ground-ray.js';
import type { TrackedMesh } from './tracked-mesh.js';

/** Watches whatever is stood on, in every frame, so that any mesh may turn out to be a platform. */
export interface Carriers {
  of(object: Object3D, instance?: number, tracked?: TrackedMesh): Carrier;
  update(seconds: number): void;
}

interface Watched {
  moved: boolean;
  motion: Matrix4;
  found: FoundCarrier;
  tracked: TrackedMesh | undefined;
  idleSeconds: number;
}

/** Longer than a jump, which keeps its platform's motion. */
const WATCHED_SECONDS = 2;
const WHOLE = -1;
/** Instances that all lie within this are one thing, which a shader scatters. */
const PILE_METRES = 2;

const pose = new Matrix4();
const own = new Matrix4();

export function createCarriers(matrixOf: MatrixOf, place: (tracked: TrackedMesh) => void): Carriers {
  const watched = new Map<Object3D, Map<number, Watched>>();

  function poseOf(object: Object3D, instance: number, tracked: TrackedMesh | undefined): Matrix4 | undefined {
    matrixOf(object, pose);
    return instance === WHOLE
      ? pose
      : tracked?.geometry?.instances?.matrixAt(instance, own) && pose.multiply(own);
  }

  function follow(instance: number, one: Watched): void {
    const { found, tracked } = one;
    const now = poseOf(found.object, instance, tracked);
    // Hiding by a scale of zero is no ride.
    one.moved = now !== undefined && !now.equals(found.pose) && Math.abs(now.determinant()) > 0;
    if (!now || !one.moved) return;
    one.motion.copy(found.pose).invert().premultiply(now);
    found.pose.copy(now);
    if (!tracked?.detail) return;
    if (instance !== WHOLE)
      tracked.detail.ridden = (tracked.detail.ridden ?? new Set<number>()).add(instance);
    place(tracked);
  }

  return {
    of(object, instance = WHOLE, tracked = undefined) {
      if (!watched.has(object)) watched.set(object, new Map());
      const instances = watched.get(object) as Map<number, Watched>;
      let one = instances.get(instance);
      if (!one) {
        const found: FoundCarrier = {
          object,
          get isWhole() {
            const box = tracked?.box;
            return instance === WHOLE || !box || Math.max(box[3] - box[0], box[5] - box[2]) < PILE_METRES;
          },
          get bounds() {
            return (tracked?.geometry?.instances?.bvhAt(instance) ?? tracked?.geometry)?.index.bounds;
          },
          pose: (poseOf(object, instance, tracked) ?? pose).clone(),
        };
        one = { moved: false, motion: new Matrix4(), found, tracked, idleSeconds: 0 };
        instances.set(instance, one);
      }
      one.idleSeconds = 0;
      return one;
    },
    update(seconds) {
      for (const [object, instances] of watched) {
        for (const [instance, one] of instances) {
          follow(instance, one);
          one.idleSeconds += seconds;
          if (one.idleSeconds < WATCHED_SECONDS + seconds) continue;
          one.moved = false;
          one.tracked?.detail?.ridden?.delete(instance);
          instances.delete(instance);
        }
        if (instances.size === 0) watched.delete(object);
      }
    },
  };
}
