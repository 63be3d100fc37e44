import { type Collider, ColliderDesc, RigidBodyDesc, type World } from '@dimforge/rapier3d-compat';
import { Mesh, MeshBasicMaterial, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { createShape } from '../../ground/geometry/shape.js';
import { DEFAULT_LAYER } from '../../surfaces/tags.js';
import { WALKER_GROUPS } from './groups.js';
import type { Part } from './part.js';

/** A walker as Rapier's other bodies and rays meet it: a kinematic capsule. */
export interface WalkerCapsule {
  readonly collider: Collider;
  /** The collider's user data. Its `object` is never drawn, and stands at the feet. */
  readonly part: Part;
  readonly centre: Vector3;
  /** Sets its ends, as heights above the feet. */
  setSpan(bottom: number, top: number): void;
  /** @param carried how far a platform took it in this tick, and is expected to take it in the next */
  moveTo(feet: Vec3, carried: Vec3): void;
  /** Before Rapier's step. */
  prepare(): void;
  dispose(): void;
}

/** A blow on a body is a thud on cloth. */
const SURFACE = 'carpet';

const next = new Vector3();

export function createWalkerCapsule(world: World, radius: number): WalkerCapsule {
  const body = world.createRigidBody(RigidBodyDesc.kinematicPositionBased());
  const description = ColliderDesc.capsule(radius, radius).setFriction(0).setCollisionGroups(WALKER_GROUPS);
  const collider = world.createCollider(description, body);
  const object = Object.assign(new Mesh(undefined, new MeshBasicMaterial()), { name: 'Walker' });
  object.userData.surface = SURFACE;
  const [centre, drift] = [new Vector3(), new Vector3()];
  const span = { middle: 0 };
  /** Whether Rapier has stepped since the capsule last moved, and so may have laid a prop to rest on it. */
  let mayBearProps = false;

  function wake(other: Collider): void {
    other.parent()?.wakeUp();
  }

  return {
    collider,
    centre,
    part: { object, material: object.material, shape: createShape(), layer: DEFAULT_LAYER, area: false },
    setSpan(bottom, top) {
      span.middle = (bottom + top) / 2;
      collider.setHalfHeight((top - bottom) / 2 - radius);
    },
    moveTo(feet, carried) {
      drift.copy(carried);
      next.copy(object.position.copy(feet)).y += span.middle;
      if (next.equals(centre)) return;
      body.setTranslation(centre.copy(next), false);
      if (mayBearProps) world.contactPairsWith(collider, wake);
      mayBearProps = false;
    },
    prepare() {
      // Its own walk is left out of its velocity: a kinematic body would push a prop with any force.
      body.setTranslation(centre, false);
      body.setNextKinematicTranslation(next.addVectors(centre, drift));
      mayBearProps = true;
    },
    dispose() {
      world.contactPairsWith(collider, wake);
      world.removeRigidBody(body);
    },
  };
}
