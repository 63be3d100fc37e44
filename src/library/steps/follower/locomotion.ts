import { type Object3D, Vector3 } from 'three';
import { clamp, type Vec3 } from '../../core/math.js';
import { nameOf } from '../../core/scene-graph.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { GroundPart } from '../../ground/ground.js';
import type { ContactSource, StatedMotion } from '../contact-source.js';
import { findLadder } from '../footing/ladder.js';
import { WADING_METRES } from '../motion/feet-locator.js';
import type { FootContact } from '../motion/gait.js';
import { createClimbDetector, isClimb } from './climb.js';
import type { FollowerControls } from './controls.js';
import type { Ride } from './ride.js';
import type { FollowerSpace } from './space.js';
import { createVehicleFinder } from './vehicle.js';

/** Tells when a follower is not on foot, but climbs, swims or sits in a vehicle, and times its rungs and strokes. */
export interface Locomotion {
  readonly isClimbing: boolean;
  /** Why it makes no steps on the ground now, in words that follow its name, or undefined if it may. */
  whyNotOnFoot(source: ContactSource, kind?: FootContact['kind']): string | undefined;
  /** Once a frame, before the source. Gives the rung or the stroke that is due. */
  update(source: ContactSource, seconds: number): FootContact | undefined;
  /** A few times a second. */
  check(): void;
  /** Puts a contact on the ladder or the water, if it climbs or is said to swim. Undefined if there is no water. */
  place(contact: FootContact): FootContact | undefined;
}

export interface LocomotionHost {
  controls: FollowerControls;
  stated: StatedMotion;
  space: FollowerSpace;
  ride: Ride;
  isTracked: boolean;
}

/** One sounds every so many metres, within these limits of time, at this speed or more. */
const RHYTHMS = {
  climb: {
    metres: 0.35,
    minSeconds: 0.28,
    maxSeconds: 1.2,
    metresPerSecond: 0.1,
    kind: 'walk',
    intensity: 0.7,
  },
  swim: { metres: 1.4, minSeconds: 1, maxSeconds: 1.8, metresPerSecond: 0.2, kind: 'scuff', intensity: 0.6 },
} as const;
/** The first comes after this much of one. */
const FIRST_PROGRESS = 0.6;
/** Ground that is reached this soon after a climb is stepped onto, and not landed on. */
const DISMOUNT_SECONDS = 0.2;
/** A stroke breaks water that is no further than this below the feet, which may float. */
const STROKE_METRES = 0.5;
/** Nobody whose eyes are this low goes so fast on foot. */
const SEATED = { minMetres: 0.5, maxMetres: 1.35, metresPerSecond: 4.5 };
/** A faster move in one frame is a teleport. */
const MAX_METRES_PER_SECOND = 60;

const UP = new Vector3(0, 1, 0);
const move = new Vector3();

export function createLocomotion(
  object: Object3D,
  { controls, stated, space, ride, isTracked }: LocomotionHost,
): Locomotion {
  const climb = createClimbDetector();
  const vehicles = createVehicleFinder(object, isTracked, space.matrixOf);
  const velocity = new Vector3();
  const now = { progress: FIRST_PROGRESS, steps: 0, rise: 0, speed: 0, sinceClimb: Infinity };
  let ladder: GroundPart | undefined;

  const ladderAt = (feet: Vec3): GroundPart | undefined =>
    findLadder(space.footing.vertical, feet, controls.gait === 'climb');

  function measure(seconds: number): void {
    space.turn(move.subVectors(space.origin, space.lastOrigin).divideScalar(seconds));
    velocity.copy(stated.velocity ?? (move.length() < MAX_METRES_PER_SECOND ? move : velocity));
    // A stop scuffs a moment later.
    now.speed = Math.max(velocity.length(), now.speed * Math.exp(-seconds));
  }

  function isSwimming({ position, seesFeet }: ContactSource): boolean {
    const { stepResolver, castDown } = space.footing;
    const depth = stepResolver.depthAt(position);
    if (depth <= STEP_METRES) return false;
    const { x, y, z } = position;
    const bed = castDown(x, z, y + STEP_METRES, y - STEP_METRES);
    return !bed || (!seesFeet && depth + y - bed.point.y > WADING_METRES);
  }

  function vehicleOf({ position: { x, y, z }, seesFeet }: ContactSource): Object3D | undefined {
    if (seesFeet || stated.velocity || ride.platform || !object.parent?.parent) return undefined;
    const floor = space.footing.castDown(x, z, y + STEP_METRES, y - STEP_METRES)?.part.object;
    const eyes = space.toGround(move.set(x, y, z)).distanceTo(space.origin);
    const isLow = 'isCamera' in object && !isTracked && eyes > SEATED.minMetres && eyes < SEATED.maxMetres;
    return vehicles.find(floor, isLow && now.speed > SEATED.metresPerSecond);
  }

  /** Counts travel in rungs or strokes. */
  function advance(rhythm: (typeof RHYTHMS)[keyof typeof RHYTHMS], seconds: number): boolean {
    const speed = velocity.length();
    if (speed < rhythm.metresPerSecond) return false;
    const period = clamp(rhythm.metres / speed, rhythm.minSeconds, rhythm.maxSeconds);
    now.progress += seconds / period;
    now.rise = velocity.y;
    if (now.progress < 1) return false;
    now.progress %= 1;
    return true;
  }

  const locomotion = {
    isClimbing: false,
    check: vehicles.update,
    whyNotOnFoot(source: ContactSource, kind?: FootContact['kind']): string | undefined {
      const { gait } = controls;
      if (gait === 'swim')
        return 'has the `gait` "swim", so it makes strokes where there is water, and no steps.';
      if (locomotion.isClimbing) return `climbs${ladder ? ` ${nameOf(ladder.object)}` : ''}.`;
      if (kind === 'land' && now.sinceClimb < DISMOUNT_SECONDS) return 'ends a climb.';
      if (gait) return undefined;
      if (kind === 'jump' && isClimb(velocity) && ladderAt(source.position)) return 'starts to climb.';
      if (stated.grounded) return undefined;
      if (isSwimming(source))
        return 'is in water too deep to wade, so it is silent. Set its `gait` to "swim" for strokes, or to "walk" for steps.';
      const vehicle = vehicleOf(source);
      return (
        vehicle &&
        `seems to sit in ${nameOf(vehicle)}, so it is silent. If that is no vehicle, set its \`grounded\`, \`velocity\` or \`gait\`.`
      );
    },
    update(source: ContactSource, seconds: number): FootContact | undefined {
      const { gait } = controls;
      measure(seconds);
      climb.update(velocity, source.position.y, seconds);
      const mayClimb = !gait && climb.isSteady && !(source.grounded && ride.platform);
      ladder = mayClimb ? (ladder ?? ladderAt(source.position)) : gait === 'climb' ? ladder : undefined;
      locomotion.isClimbing = gait === 'climb' || ladder !== undefined;
      now.sinceClimb = locomotion.isClimbing ? 0 : now.sinceClimb + seconds;
      const rhythm = gait === 'swim' ? RHYTHMS.swim : locomotion.isClimbing ? RHYTHMS.climb : undefined;
      if (!rhythm) now.progress = FIRST_PROGRESS;
      if (!rhythm || !advance(rhythm, seconds)) return undefined;
      const { kind, intensity } = rhythm;
      const foot = now.steps++ % 2 === 0 ? 'right' : 'left';
      return { kind, intensity, foot, centre: source.position, sole: source.position };
    },
    place(contact: FootContact): FootContact | undefined {
      if (controls.gait !== 'swim' && !locomotion.isClimbing) return contact;
      const point = new Vector3().copy(contact.sole);
      if (controls.gait === 'swim') {
        const water = space.footing.floors.waterOver(point, STROKE_METRES);
        return (
          water && { ...contact, support: { part: water.part, point: point.copy(water.point), normal: UP } }
        );
      }
      ladder = ladderAt(contact.centre);
      // It has flown on past the top.
      if (!ladder && controls.gait !== 'climb') return undefined;
      const slope =
        Math.abs(now.rise) < RHYTHMS.climb.metresPerSecond ? undefined : now.rise > 0 ? 'up' : 'down';
      return { ...contact, slope, isStated: true, support: ladder && { part: ladder, point, normal: UP } };
    },
  };
  return locomotion;
}
