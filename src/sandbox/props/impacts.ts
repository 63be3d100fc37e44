import { type Collider, QueryFilterFlags, Ray, type TempContactManifold } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import {
  GRAVITY,
  MEETS,
  type Mover,
  type Part,
  type Physics,
  type SurfaceResolver,
} from '../../library/entries/internal.js';

/** A collision worth hearing. The next one overwrites it. */
export interface PropImpact {
  readonly point: Vector3;
  /** The prop's surface, and that of what it met. */
  surface: string;
  against: string;
  /** Newton seconds. */
  impulse: number;
}

export interface PropImpacts {
  /** Call it after each step of the world. */
  tick(seconds: number): void;
  /** Ends the silence in which a new level's props settle. */
  listen(): void;
}

/** In metres a second: the least change of a prop's velocity that is examined, and the softest audible impact. */
const JOLT_SPEED = 0.2;
const IMPACT_SPEED = 0.6;
/** A rolling hull lands on each facet at a small fraction of its speed. Above `BOUNCE_SPEED` every impact counts. */
const ROLLING_RATIO = 0.45;
const BOUNCE_SPEED = 2.5;
/** Corners that land within this time are one impact, unless the later is twice as hard. */
const MERGE_SECONDS = 0.12;
/** A level has settled once its props have been calm for a moment, or after a time at the most. */
const CALM_SECONDS = 0.3;
const SETTLING_SECONDS = 5;
/** How fast a platform's speed is forgotten, in metres a second squared. Its riders hop as it stops. */
const PACE_FADE = 1;
const TOUCH_METRES = 0.02;

interface PropMotion {
  mover: Mover;
  /** The velocity after the step before this one, so that pressing on a blocked prop is no approach. */
  before: Vector3;
  velocity: Vector3;
  spin: Vector3;
  pace: number;
  jolted: boolean;
  impactAt: number;
  impactSpeed: number;
}

const spin = new Vector3();
const change = new Vector3();
const normal = new Vector3();
const corner = new Vector3();
const middle = new Vector3();
const turn = { x: 0, y: 0, z: 0, w: 1 };
const ray = new Ray(corner, normal);
/** The ray's length, as a multiple of the distance from a prop's centre to its contact. */
const PAST_CONTACT = 1.2;

/** Tells collisions from resting, sliding and rolling by how fast the two closed, alike at any tick rate. */
export function createImpacts(
  physics: Physics,
  resolver: SurfaceResolver,
  onImpact: (impact: PropImpact) => void,
): PropImpacts {
  const { world, parts } = physics;
  const motions = physics.movers.map(
    (mover): PropMotion => ({
      mover,
      before: new Vector3(),
      velocity: new Vector3(),
      spin: new Vector3(),
      pace: 0,
      jolted: false,
      impactAt: -Infinity,
      impactSpeed: 0,
    }),
  );
  const motionOf = new Map<Mover | undefined, PropMotion>(motions.map((motion) => [motion.mover, motion]));
  const impact: PropImpact = { point: new Vector3(), surface: '', against: '', impulse: 0 };
  const now = { time: 0, listenAt: CALM_SECONDS, hardest: 0 };
  let prop: PropMotion;
  let own: Collider;
  let other: Collider;
  let ownPart: Part;
  let otherPart: Part;

  function measure(motion: PropMotion, seconds: number): void {
    const { mover, before, velocity } = motion;
    before.copy(velocity);
    motion.jolted = false;
    if (mover.moved) mover.body.linvel(velocity);
    else velocity.set(0, 0, 0);
    if (!mover.dynamic) {
      motion.pace = Math.max(velocity.length(), motion.pace - PACE_FADE * seconds);
      return;
    }
    if (!mover.moved && before.lengthSq() === 0) return;
    if (now.time < now.listenAt && velocity.lengthSq() > JOLT_SPEED ** 2)
      now.listenAt = Math.min(SETTLING_SECONDS, now.time + CALM_SECONDS);
    mover.body.angvel(spin);
    const supported = change.subVectors(velocity, before).length();
    change.y += GRAVITY * seconds;
    const jolt = Math.min(supported, change.length()) + spin.distanceTo(motion.spin) * mover.radius;
    motion.jolted = jolt > JOLT_SPEED;
    motion.spin.copy(spin);
  }

  /** Leaves in `middle` the middle of the points that touch, if there are any. */
  function findTouch(manifold: TempContactManifold, flipped: boolean): boolean {
    let count = 0;
    middle.set(0, 0, 0);
    for (let at = 0; at < manifold.numContacts(); at++) {
      if (manifold.contactImpulse(at) <= 0 && manifold.contactDist(at) > TOUCH_METRES) continue;
      if (flipped) manifold.localContactPoint1(at, corner);
      else manifold.localContactPoint2(at, corner);
      middle.add(corner);
      count++;
    }
    if (count === 0) return false;
    other.rotation(turn);
    middle.divideScalar(count).applyQuaternion(turn).add(other.translation(corner));
    return true;
  }

  /** Whether this is a ghost collision on a seam of a flat floor: the prop was not closing on the floor's own face. */
  function isSeam(): boolean {
    normal.subVectors(middle, prop.mover.body.worldCom(corner));
    const face = world.castRayAndGetNormal(
      ray,
      PAST_CONTACT,
      false,
      QueryFilterFlags.EXCLUDE_DYNAMIC,
      MEETS.blocking,
    );
    return face !== null && !isImpact(Math.abs(change.dot(face.normal)));
  }

  /** Whether `closing` is fast enough for an impact, given the relative velocity in `change`. */
  function isImpact(closing: number): boolean {
    return closing >= IMPACT_SPEED && closing >= Math.min(BOUNCE_SPEED, ROLLING_RATIO * change.length());
  }

  function checkContact(manifold: TempContactManifold, flipped: boolean): void {
    const part = parts.get(other.handle);
    const met = motionOf.get(part?.mover);
    if (!part || met === prop) return;
    manifold.normal(normal);
    if (flipped) normal.negate();
    change.copy(prop.before);
    if (met) change.sub(met.before);
    const closing = change.dot(normal);
    if (closing <= now.hardest || !isImpact(closing - (met?.pace ?? 0))) return;
    // A near miss has not slowed it.
    const stillClosing = prop.velocity.dot(normal) - (met?.velocity.dot(normal) ?? 0);
    if (closing - stillClosing < JOLT_SPEED || !isFresh(prop, closing)) return;
    if (!findTouch(manifold, flipped) || (!part.mover?.dynamic && isSeam())) return;
    now.hardest = closing;
    impact.point.copy(middle);
    ownPart = parts.get(own.handle) as Part;
    otherPart = part;
  }

  function isFresh({ impactAt, impactSpeed }: PropMotion, speed: number): boolean {
    return now.time - impactAt > MERGE_SECONDS || speed > 2 * impactSpeed;
  }

  function visit(collider: Collider): void {
    other = collider;
    world.contactPair(own, other, checkContact);
  }

  function note(motion: PropMotion): number {
    motion.impactAt = now.time;
    motion.impactSpeed = now.hardest;
    return motion.mover.body.invMass();
  }

  function examine(): void {
    const { body } = prop.mover;
    now.hardest = 0;
    for (let at = 0; at < body.numColliders(); at++) {
      own = body.collider(at);
      world.contactPairsWith(own, visit);
    }
    if (now.hardest === 0) return;
    const met = otherPart.mover?.dynamic ? motionOf.get(otherPart.mover) : undefined;
    impact.impulse = now.hardest / (note(prop) + (met ? note(met) : 0));
    // An area covers the ground, not what is thrown on it.
    impact.surface = resolver.resolveFloor(ownPart, impact.point).surface;
    impact.against = (met ? resolver.resolveFloor : resolver.resolve)(otherPart, impact.point).surface;
    onImpact(impact);
  }

  return {
    tick(seconds) {
      now.time += seconds;
      if (!physics.stepped) return;
      for (const motion of motions) measure(motion, seconds);
      if (now.time < now.listenAt) return;
      for (prop of motions) if (prop.jolted) examine();
    },
    listen() {
      now.listenAt = 0;
    },
  };
}

/** An impact of this many newton seconds, a crate dropped from the chest, plays at full volume. */
const LOUDEST_IMPULSE = 80;

export function impactVolume({ impulse }: PropImpact): number {
  return Math.min(1, Math.sqrt(impulse / LOUDEST_IMPULSE));
}
