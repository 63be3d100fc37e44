import { Vector3 } from 'three';
import { damp, type Quat, type Vec3 } from '../../core/math.js';
import type { Network } from '../../core/network.js';
import { FOOT_SIDE_METRES } from '../motion/gait.js';
import { createRealStep, intensityOf, type RealStep } from '../motion/real-step.js';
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
/** A first step may sound on the rebound: this far out and this slow, after this long a silence, at these log odds of stepping. */
const LATE = { metres: 0.16, metresPerSecond: 1.4, seconds: 1, stepping: 0.5 };
const NOD_RADIANS_PER_SECOND = 0.8;
/** A head that has gone no further from the feet makes no first step as it sinks. */
const LEAN_METRES = 0.21;
/** Below these log odds of stepping, no distance makes a step. */
const PLANTED_ODDS = -2;
const GAP_SECONDS = 0.22;
/** A head that rises or falls faster, in metres a second, is in flight, and no step is overdue. */
const FLIGHT_METRES_PER_SECOND = 0.35;
/** A foot lands about where the body will be after `seconds`, and within `metres` of it. */
const AHEAD = { seconds: 0.22, metres: 0.4 };
/** A step's fall, in metres a second, for each of travel. */
const FALL_PER_PACE = 0.2;
/** Per second. */
const RATES = { frame: 2, height: 20, meanHeight: 3, bob: 4, nod: 4 };

type Timer = 'contact' | 'rebound' | 'distance';

export function createHeadSteps(network: Network): HeadSteps {
  const contacts = createHeadContacts(network);
  const course = createCourse();
  const rebound = createRebound();
  const neck = new Vector3();
  const step = createRealStep();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = {
    seconds: 0,
    standingMetres: 0,
    quiet: 0,
    frame: 0,
    height: 0,
    meanHeight: 0,
    bob: 0,
    nod: 0,
    pitch: 0,
    walking: false,
    leaving: false,
    nodding: false,
    owed: 0,
  };
  /** What timed this walk's last step. */
  let timer: Timer | undefined;
  let isKnown = false;

  function land(by: Timer, eyes: Vec3, orientation: Quat): void {
    const byContact = by === 'contact';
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
    course.plant(by !== 'distance');
    timer = by;
    now.quiet = 0;
  }

  function restart(): void {
    contacts.forget();
    now.height = now.meanHeight = neck.y;
    now.bob = now.nod = 0;
    now.quiet = Infinity;
    now.pitch = Number.NaN;
    rebound.reset(neck.y);
  }

  /** Keeps the running means by which the head's motion is trusted, or not. */
  function watch({ x, y, z, w }: Quat): void {
    const { seconds } = now;
    const pitch = 2 * (w * x - y * z);
    now.quiet += seconds;
    now.frame = damp(now.frame, Math.min(seconds, 2 * BLIND.frameSeconds), RATES.frame, seconds);
    now.height = damp(now.height, neck.y, RATES.height, seconds);
    now.meanHeight = damp(now.meanHeight, now.height, RATES.meanHeight, seconds);
    now.bob = damp(now.bob, Math.abs(now.height - now.meanHeight), RATES.bob, seconds);
    now.nod = damp(now.nod, Math.abs(pitch - now.pitch) / seconds || 0, RATES.nod, seconds);
    now.pitch = pitch;
    now.walking = course.walking;
    now.leaving = course.away > LEAN_METRES && course.lowered;
    now.owed = course.owed;
    now.nodding = now.nod > NOD_RADIANS_PER_SECOND;
  }

  /** What says that a foot lands in this frame, if anything does. */
  function judge(orientation: Quat): Timer | undefined {
    const isSlow = now.frame > BLIND.frameSeconds;
    if (isSlow) contacts.forget();
    const touches = !isSlow && contacts.update(neck, orientation, now);
    const springs = rebound.update(now);
    const isOwed = now.quiet > GAP_SECONDS && course.owed >= 1;
    if (isSlow || now.bob < BLIND.bobMetres) return isOwed ? 'distance' : undefined;
    if (touches) {
      const isSame = now.quiet < GAP_SECONDS || (timer === 'distance' && course.owed < STEPS.same);
      if (timer === 'contact' || !isSame) return 'contact';
      course.plant(true);
      timer = 'contact';
      return undefined;
    }
    // From a standstill a slow step begins just as a lean does.
    const isFirst =
      course.away > LATE.metres &&
      course.velocity.length() < LATE.metresPerSecond &&
      !now.nodding &&
      now.quiet > LATE.seconds;
    if (springs && isFirst && contacts.stepping > LATE.stepping) return 'rebound';
    if (contacts.stepping < PLANTED_ODDS) return undefined;
    const isFlying = Math.abs(neck.y - now.height) * RATES.height > FLIGHT_METRES_PER_SECOND;
    return isOwed && !isFlying && course.owed >= (timer ? STEPS.overdue : STEPS.first)
      ? 'distance'
      : undefined;
  }

  const steps = {
    walking: false,
    velocity: new Vector3(),
    step,
    update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean {
      if (isKnown && !(seconds > 0)) return false;
      if (!Number.isFinite(neckOf(eyes, orientation, neck).lengthSq())) return false;
      isKnown = true;
      now.seconds = seconds;
      now.standingMetres = standingMetres;
      if (!course.update(neck, now)) restart();
      if (!course.walking) timer = undefined;
      watch(orientation);
      const landed = judge(orientation);
      if (landed) land(landed, eyes, orientation);
      steps.walking = course.walking;
      steps.velocity.copy(course.velocity).multiplyScalar(Number(course.walking));
      return landed !== undefined;
    },
    interrupt(): void {
      isKnown = steps.walking = false;
      steps.velocity.set(0, 0, 0);
      course.forget();
    },
  };
  return steps;
}
