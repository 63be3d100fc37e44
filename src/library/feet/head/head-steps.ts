import { Vector3 } from 'three';
import { damp, type Quat, type Vec3 } from '../../core/math.js';
import type { Network } from '../../core/network.js';
import { FOOT_SIDE_METRES } from '../gait.js';
import { createRealStep, intensityOf, type RealStep } from '../real-step.js';
import { createHeadContacts } from './contacts.js';
import { createCourse } from './course.js';
import { createRebound } from './rebound.js';
import { neckOf } from './trail.js';

/** Tells from a tracked head, in its own room and on the real clock, when a foot comes down. */
export interface HeadSteps {
  /** False while the head moves over planted feet. */
  readonly walking: boolean;
  /** Of the walk, in metres a second. Zero unless walking. */
  readonly velocity: Vector3;
  /** The last foot to land. It changes in place. */
  readonly step: RealStep;
  /** Whether a foot has landed. `standingMetres`, the height of the upright eyes, scales the stride. */
  update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean;
  /** The next pose has nothing to do with the last. */
  interrupt(): void;
}

/** A gait does not show in longer frames, or in a head that bobs less than this about its mean height. */
const BLIND = { frameSeconds: 0.1, bobMetres: 0.0015 };
/** In steps: a contact sooner after a step by distance is that step, and one later than `overdue` is missing. */
const STEPS = { same: 0.45, overdue: 1.7, first: 2.2 };
/** A first step may sound on the rebound after this long a silence, at these log odds of stepping. */
const LATE = { seconds: 1, stepping: 0.5 };
const NOD_RADIANS_PER_SECOND = 0.8;
const GAP_SECONDS = 0.22;
/** A head that rises or falls faster, in metres a second, is in flight, and no step is overdue. */
const FLIGHT_METRES_PER_SECOND = 0.35;
/** A foot lands about where the body will be after `seconds`, and within `metres` of it. */
const AHEAD = { seconds: 0.22, metres: 0.4 };
/** A step's fall, in metres a second, for each of travel. */
const FALL_PER_PACE = 0.2;
/** Per second. */
const RATES = { frame: 2, height: 20, meanHeight: 3, bob: 4, nod: 4 };

export function createHeadSteps(network: Network): HeadSteps {
  const contacts = createHeadContacts(network);
  const course = createCourse();
  const rebound = createRebound();
  const progress = { walking: false, leaving: false, owed: 0, nodding: false };
  const neck = new Vector3();
  const step = createRealStep();
  const now = { nod: 0, pitch: 0, seconds: 0, quiet: 0, frame: 0, height: 0, meanHeight: 0, bob: 0 };
  /** What timed this walk's last step. */
  let timer: 'contact' | 'distance' | undefined;
  let isKnown = false;

  function land(byContact: boolean, eyes: Vec3, orientation: Quat): true {
    const { last } = contacts;
    const other = step.foot === 'right' ? 'left' : 'right';
    step.foot = byContact ? (last.both ? 'both' : last.right > 0 ? 'right' : 'left') : other;
    step.intensity = intensityOf(byContact ? last.impact : FALL_PER_PACE * course.velocity.length());
    // The ear-to-ear axis stays level however far the head looks up or down.
    const right = step.toes.set(1, 0, 0).applyQuaternion(orientation).setY(0).normalize();
    const side = step.foot === 'both' ? 0 : step.foot === 'right' ? FOOT_SIDE_METRES : -FOOT_SIDE_METRES;
    step.offset.copy(course.velocity).multiplyScalar(AHEAD.seconds).clampLength(0, AHEAD.metres);
    step.offset.addScaledVector(right, side).add(neck).sub(eyes).setY(0);
    step.toes.set(right.z, 0, -right.x);
    course.plant(byContact);
    timer = byContact ? 'contact' : 'distance';
    now.quiet = 0;
    return true;
  }

  const steps = {
    walking: false,
    velocity: new Vector3(),
    step,
    update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean {
      if (isKnown && !(seconds > 0)) return false;
      if (!Number.isFinite(neckOf(eyes, orientation, neck).lengthSq())) return false;
      isKnown = true;
      const isFresh = !course.update(neck, standingMetres, seconds);
      if (isFresh) {
        contacts.forget();
        now.height = now.meanHeight = neck.y;
        now.bob = now.nod = 0;
        rebound.reset(neck.y);
      }
      if (!course.walking) timer = undefined;
      now.seconds = seconds;
      now.quiet += seconds;
      now.frame = damp(now.frame, Math.min(seconds, 2 * BLIND.frameSeconds), RATES.frame, seconds);
      now.height = damp(now.height, neck.y, RATES.height, seconds);
      now.meanHeight = damp(now.meanHeight, now.height, RATES.meanHeight, seconds);
      now.bob = damp(now.bob, Math.abs(now.height - now.meanHeight), RATES.bob, seconds);
      const { x, y, z, w } = orientation;
      const pitch = 2 * (w * x - y * z);
      now.nod = damp(now.nod, isFresh ? 0 : Math.abs(pitch - now.pitch) / seconds, RATES.nod, seconds);
      now.pitch = pitch;
      progress.walking = course.walking;
      progress.owed = course.owed;
      progress.leaving = course.leaving;
      progress.nodding = now.nod > NOD_RADIANS_PER_SECOND;
      const isBlind = now.frame > BLIND.frameSeconds || now.bob < BLIND.bobMetres;
      let landed = false;
      if (now.frame > BLIND.frameSeconds) contacts.forget();
      else if (contacts.update(neck, orientation, progress, seconds) && !isBlind) {
        if (timer !== 'distance' || (course.owed > STEPS.same && now.quiet > GAP_SECONDS))
          landed = land(true, eyes, orientation);
        else {
          course.plant(true);
          timer = 'contact';
        }
      }
      // From a standstill a slow step begins just as a lean does.
      if (
        rebound.update(now) &&
        course.leaving &&
        !progress.nodding &&
        !isBlind &&
        now.quiet > LATE.seconds &&
        contacts.stepping > LATE.stepping
      ) {
        landed = land(false, eyes, orientation);
        course.plant(true);
      }
      const due = isBlind ? 1 : timer ? STEPS.overdue : STEPS.first;
      const isFlying = !isBlind && Math.abs(neck.y - now.height) * RATES.height > FLIGHT_METRES_PER_SECOND;
      if (!landed && !isFlying && course.owed >= due && now.quiet > GAP_SECONDS)
        landed = land(false, eyes, orientation);
      steps.walking = course.walking;
      steps.velocity.copy(course.velocity).multiplyScalar(Number(course.walking));
      return landed;
    },
    interrupt(): void {
      isKnown = steps.walking = false;
      steps.velocity.set(0, 0, 0);
      course.forget();
    },
  };
  return steps;
}
