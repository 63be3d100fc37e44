import { Vector3 } from 'three';
import { clamp, damp, type Vec3 } from '../../core/math.js';
import { type FindGround, gradeOf, isWalkable, STEP_METRES } from '../../ground/find-ground.js';
import type { GroundHit } from '../../ground/ground-ray.js';
import type { Mover } from '../physics/movers.js';
import type { Part } from '../physics/part.js';
import { GRAVITY, type Physics } from '../physics/physics.js';
import { createWalkerCapsule, type WalkerCapsule } from '../physics/walker-capsule.js';
import { createCapsuleQueries, type SweepHit } from '../queries/capsule.js';
import { findFreeSpot } from './free-spot.js';
import { createFitter, type Posture, STANDING_METRES } from './posture.js';
import type { Preset } from './presets.js';
import { pushProp } from './push-prop.js';
import { advance, NEGLIGIBLE_METRES, slide } from './slide.js';

export type BodyOptions = Pick<Preset, 'acceleration' | 'deceleration' | 'jumpSpeed'>;

/** What the body is asked to do. `jump` is cleared by the tick that reads it. */
export interface Controls {
  velocity: Vector3;
  crouch: boolean;
  jump: boolean;
  /** Whether a tracked person is crouching for real. */
  stooping: boolean;
  /** The height of a tracked person's head, which need clear no more than that. */
  crown: number;
  /** The walkers who block the way. A tracked person's own steps ignore them. */
  blockers: readonly WalkerCapsule[];
}

/** Movement alone: a capsule that floats a step above the ground, and knows nothing of footsteps. */
export interface Body extends Posture {
  readonly capsule: WalkerCapsule;
  readonly position: Vector3;
  /** What the last tick really achieved, apart from being carried. */
  readonly velocity: Vector3;
  /** How far a platform or prop moved the body in the last tick. */
  readonly carried: Vector3;
  /** The normal of the ground last stood on. */
  readonly slope: Vector3;
  /** Radians that platforms have turned the body about y, in total. */
  carriedYaw: number;
  grounded: boolean;
  place(position: Vec3): void;
  /** Moves level by `offset` at once, as far as is free. If `leaning`, not onto a stair or off a ledge. */
  follow(offset: Vec3, controls: Controls, leaning: boolean): void;
  step(controls: Controls, seconds: number): void;
}

const RADIUS_METRES = 0.25;
/** Less is a head that trembles, and not worth a query. */
const FOLLOW_METRES = 0.002;
/** A leaning body stays behind at a change of level larger than this, beyond any slope. */
const KERB_METRES = 0.05;
/** A fast tick is cut into moves no longer than this, so that the ray sees every stair. */
const MOVE_METRES = 0.12;
const MAX_MOVES = 16;
const TERMINAL_METRES_PER_SECOND = 55;
/** A platform that is reset to its start must not fling its rider. */
const RIDE_METRES_PER_SECOND = 15;
const REST_METRES_PER_SECOND = 0.01;
/** The fraction of the smoothing rates that is left in the air. */
const AIR_CONTROL = 0.25;
/** A fall that gets no lower for this long is wedged, and counts as standing so that one can jump out. */
const WEDGED_SECONDS = 0.25;

/** A move of less has got nowhere, and a push that differs by a smaller fraction will not either. */
const STUCK_METRES = 1e-4;
const SAME_PUSH_FRACTION = 0.05;

const NOBODY: readonly WalkerCapsule[] = [];

const start = new Vector3();
const before = new Vector3();
const motion = new Vector3();
const vertical = new Vector3();
const downhill = new Vector3();
const stride = new Vector3();

export function createBody(physics: Physics, findGround: FindGround<Part>, options: BodyOptions): Body {
  const queries = createCapsuleQueries(physics, RADIUS_METRES);
  const capsule = createWalkerCapsule(physics.world, RADIUS_METRES);
  const position = new Vector3();
  /** The velocity it would have with nothing in the way. */
  const drive = new Vector3();
  /** The velocity of the last platform stood on, which a jump or fall keeps. */
  const ride = new Vector3();
  /** The last move that got nowhere. */
  const stuck = { at: new Vector3(0, Infinity, 0), motion: new Vector3(), height: 0 };
  let supported = false;
  let { revision } = physics;
  let platform: Mover | undefined;
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { lowestInFall: Infinity, stuckSeconds: 0, moveSeconds: 0 };

  function standOn(ground: GroundHit<Part> | undefined): void {
    supported = ground !== undefined;
    platform = ground?.part.mover;
    now.lowestInFall = Infinity;
    now.stuckSeconds = 0;
    if (!ground) return;
    drive.y = 0;
    body.slope.copy(ground.normal);
  }

  function push({ part, normal }: SweepHit): void {
    if (part?.mover?.dynamic && part.mover !== platform)
      pushProp(part.mover.body, normal, drive, now.moveSeconds);
  }

  /** Removes from `vector` whatever would climb `slope`, and leaves the way down in `downhill`. */
  function dropUphill(vector: Vector3, slope: GroundHit): void {
    downhill.copy(slope.normal).setY(0).normalize();
    vector.addScaledVector(downhill, Math.max(0, -vector.dot(downhill)));
  }

  /** Goes over the ground by `motion`. */
  function walk(onHit?: typeof push): void {
    before.copy(position);
    // The second try goes along the steep slope that stopped the first.
    for (let attempt = 0; attempt < 2; attempt++) {
      slide(queries, position, motion, onHit);
      const ground = findGround(position, STEP_METRES, position.distanceTo(before));
      const rise = ground ? ground.point.y - position.y : 0;
      if (ground && isWalkable(ground)) {
        const blocked = advance(queries, position, vertical.set(0, rise, 0));
        if (blocked && rise > 0) position.copy(before);
        else standOn(blocked && position.y - ground.point.y > STEP_METRES / 4 ? undefined : ground);
        return;
      }
      if (!ground || rise <= 0) {
        standOn(undefined);
        return;
      }
      position.copy(before);
      dropUphill(motion, ground);
    }
  }

  /** Where nothing moves, the same push from the same place is stopped in the same way, so Rapier is not asked again. */
  function walkUnlessStuck(): void {
    const isSamePush = motion.distanceTo(stuck.motion) < SAME_PUSH_FRACTION * motion.length();
    if (isSamePush && stuck.at.equals(position) && stuck.height === body.height) return;
    stuck.motion.copy(motion);
    stuck.height = body.height;
    walk(push);
    const hasStayed = supported && position.distanceTo(before) < STUCK_METRES;
    stuck.at.copy(position).y += hasStayed ? 0 : Infinity;
  }

  const isBeside = ({ centre }: WalkerCapsule): boolean => centre.distanceTo(position) < STANDING_METRES;

  function fly(): void {
    slide(queries, position, motion, push);
    const speed = drive.y;
    drive.y = Math.max(speed - GRAVITY * now.moveSeconds, -TERMINAL_METRES_PER_SECOND);
    vertical.set(0, ((speed + drive.y) / 2) * now.moveSeconds, 0);
    if (vertical.y <= 0) slide(queries, position, vertical);
    else if (advance(queries, position, vertical)) drive.y = 0;

    const ground = findGround(position, 0, 0);
    if (ground) {
      // No platform overhead may keep the feet under the floor.
      advance(queries, position, vertical.set(0, ground.point.y - position.y, 0), true);
      if (!isWalkable(ground)) {
        // Too steep to stand on: the fall turns into a slide.
        dropUphill(drive, ground);
        drive.addScaledVector(downhill, Math.max(0, -drive.y / gradeOf(ground) - drive.dot(downhill)));
      } else if (drive.y <= 0) {
        standOn(ground);
        return;
      }
    }
    const falling = drive.y > 0 || position.y < now.lowestInFall - NEGLIGIBLE_METRES;
    now.lowestInFall = drive.y > 0 ? Infinity : Math.min(now.lowestInFall, position.y);
    now.stuckSeconds = falling ? 0 : now.stuckSeconds + now.moveSeconds;
    if (now.stuckSeconds > WEDGED_SECONDS) drive.y = Math.max(drive.y, -1);
  }

  /** Leaves whatever has moved into the body, but never through the ground or a static wall. */
  function giveWay(): void {
    queries.pushOut(motion.copy(position));
    motion.sub(position);
    const ground = motion.y < 0 && findGround(position, -motion.y, 0);
    if (ground) motion.y = Math.min(0, ground.point.y - position.y);
    slide(queries, position, motion, undefined, true);
  }

  function steer(wanted: Vector3, seconds: number): void {
    const slowing = wanted.lengthSq() < drive.x ** 2 + drive.z ** 2;
    const rate = (slowing ? options.deceleration : options.acceleration) * (body.grounded ? 1 : AIR_CONTROL);
    drive.x = damp(drive.x, wanted.x, rate, seconds);
    drive.z = damp(drive.z, wanted.z, rate, seconds);
    if (slowing && drive.x ** 2 + drive.z ** 2 < REST_METRES_PER_SECOND ** 2) drive.x = drive.z = 0;
  }

  const body: Body = {
    capsule,
    position,
    velocity: new Vector3(),
    carried: new Vector3(),
    slope: new Vector3(0, 1, 0),
    carriedYaw: 0,
    grounded: false,
    crouching: false,
    height: STANDING_METRES,
    place(target) {
      position.copy(target);
      drive.set(0, 0, 0);
      ride.set(0, 0, 0);
      body.velocity.set(0, 0, 0);
      // Arrive low and stand up if there is room, so a crawl space does not push us through its floor.
      const wasCrouching = body.crouching;
      duck();
      findFreeSpot(physics, queries, findGround, position);
      const ground = findGround(position, STEP_METRES, 0);
      standOn(ground && isWalkable(ground) ? ground : undefined);
      if (ground && supported) advance(queries, position, vertical.set(0, ground.point.y - position.y, 0));
      fit(wasCrouching, STANDING_METRES);
      body.grounded = supported;
    },
    follow(offset, controls, leaning) {
      fit(controls.crouch || controls.stooping, controls.crown);
      const metres = stride.copy(offset).setY(0).length();
      if (metres < FOLLOW_METRES) return;
      const moves = Math.ceil(metres / MOVE_METRES);
      stride.divideScalar(moves);
      for (let move = 0; move < Math.min(moves, MAX_MOVES); move++) {
        motion.copy(stride);
        if (!supported) {
          slide(queries, position, motion);
          continue;
        }
        const stoodOn = platform;
        walk();
        if (position.distanceToSquared(before) < NEGLIGIBLE_METRES ** 2) return;
        if (leaning && (!supported || Math.abs(position.y - before.y) > KERB_METRES + metres / moves / 2)) {
          position.copy(before);
          supported = true;
          platform = stoodOn;
          return;
        }
      }
    },
    step(controls, seconds) {
      start.copy(position);
      // The platform and all that moves with it have already gone ahead, so only static things can block.
      if (platform?.moved) {
        motion.copy(position).applyMatrix4(platform.motion).sub(position);
        slide(queries, position, motion, undefined, true);
        const turn = platform.motion.elements;
        body.carriedYaw += Math.atan2(turn[8] - turn[2], turn[0] + turn[10]);
      }
      if (supported)
        ride.subVectors(position, start).divideScalar(seconds).clampLength(0, RIDE_METRES_PER_SECOND);
      const disturbed = revision !== physics.revision || physics.moverNear(position, STANDING_METRES);
      revision = physics.revision;
      if (disturbed) stuck.at.y = Infinity;
      if (disturbed && queries.overlaps(position, true)) giveWay();
      body.carried.subVectors(position, start);
      start.copy(position);

      fit(controls.crouch || controls.stooping, controls.crown);
      steer(controls.velocity, seconds);
      if (controls.jump && body.grounded) {
        standOn(undefined);
        drive.y = options.jumpSpeed + Math.max(0, ride.y);
      }
      controls.jump = false;

      const moves = clamp(
        Math.ceil((drive.length() * seconds) / MOVE_METRES),
        disturbed || !supported ? 1 : 0,
        MAX_MOVES,
      );
      now.moveSeconds = seconds / Math.max(moves, 1);
      queries.blockers = controls.blockers;
      for (let move = 0; move < moves; move++) {
        motion.set(drive.x * now.moveSeconds, 0, drive.z * now.moveSeconds);
        if (!supported) motion.addScaledVector(ride, now.moveSeconds).setY(0);
        if (!supported) fly();
        else if (disturbed || controls.blockers.some(isBeside)) walk(push);
        else walkUnlessStuck();
      }
      queries.blockers = NOBODY;
      body.grounded = supported || now.stuckSeconds > WEDGED_SECONDS;
      body.velocity.subVectors(position, start).divideScalar(seconds);
    },
  };
  const { duck, fit } = createFitter(physics, queries, capsule, body);
  return body;
}
