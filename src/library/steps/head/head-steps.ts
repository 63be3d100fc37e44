import { Vector3 } from 'three';
import { damp, type Quat, type Vec3 } from '../../core/math.js';
import { type Network, readNetwork } from '../../core/network.js';
import { FOOT_SIDE_METRES } from '../motion/gait.js';
import { createRealStep, impactIntensity, type RealStep } from '../motion/real-step.js';
import { createContactPredictor } from './contact-predictor.js';
import { neckOf } from './head-history.js';
import { createNeckPath } from './neck-path.js';
import weights from './weights.json' with { type: 'json' };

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
  /** Call it when the next pose does not continue from the last. */
  interrupt(): void;
}

export interface HeadStepsOptions {
  /** Marching on the spot sounds, and so may bouncing and swaying. It is read on every update. Default false. */
  inPlace?: boolean;
  /** Default: the one that is shipped. */
  network?: Network;
}

/** A gait cannot be detected in longer frames, or in a head that bobs less than this about its mean height. */
const LIMITS = { frameSeconds: 0.1, bobMetres: 0.0015 };
/** In steps: a contact sooner after a step by distance is that step, and one later than `overdue` is missing. */
const STEPS = { same: 0.45, overdue: 1.7, first: 2.2 };
const NOD_RADIANS_PER_SECOND = 0.8;
/** Below these log odds of stepping, no distance makes a step. */
const PLANTED_LOG_ODDS = -2;
const MIN_GAP_SECONDS = 0.22;
/** A head that rises or falls faster, in metres a second, is in flight, and no step is overdue. */
const FLIGHT_METRES_PER_SECOND = 0.35;
/** A foot lands about where the body will be after `seconds`, and within `metres` of it. */
const AHEAD = { seconds: 0.22, metres: 0.4 };
/** A step's fall, in metres a second, for each of travel. */
const FALL_PER_SPEED = 0.2;
/** Per second. */
const RATES = { frame: 2, height: 20, meanHeight: 3, bob: 4, nod: 4 };

type StepTrigger = 'contact' | 'distance';

export function createHeadSteps(options: HeadStepsOptions = {}): HeadSteps {
  const predictor = createContactPredictor(options.network ?? readNetwork(weights));
  const path = createNeckPath();
  const neck = new Vector3();
  const step = createRealStep();
  let secondsSinceStep = 0;
  let meanFrame = 0;
  let height = 0;
  let meanHeight = 0;
  let bob = 0;
  let nod = 0;
  let lastPitch = 0;
  /** What timed this walk's last step. */
  let lastTrigger: StepTrigger | undefined;
  let hasPose = false;

  function land(trigger: StepTrigger, eyes: Vec3, orientation: Quat): void {
    const byContact = trigger === 'contact';
    const { last } = predictor;
    const other = step.foot === 'right' ? 'left' : 'right';
    step.foot = byContact ? (last.both ? 'both' : last.right > 0 ? 'right' : 'left') : other;
    step.intensity = impactIntensity(byContact ? last.impact : FALL_PER_SPEED * path.velocity.length());
    // The head's x axis stays level however far it looks up or down.
    const right = step.toes.set(1, 0, 0).applyQuaternion(orientation).setY(0).normalize();
    const side = step.foot === 'both' ? 0 : step.foot === 'right' ? FOOT_SIDE_METRES : -FOOT_SIDE_METRES;
    step.offset.copy(path.velocity).multiplyScalar(AHEAD.seconds).clampLength(0, AHEAD.metres);
    step.offset.addScaledVector(right, side).add(neck).sub(eyes).setY(0);
    step.toes.set(right.z, 0, -right.x);
    path.plant(byContact);
    lastTrigger = trigger;
    secondsSinceStep = 0;
  }

  function restart(): void {
    predictor.reset();
    height = meanHeight = neck.y;
    bob = nod = 0;
    secondsSinceStep = Infinity;
    lastPitch = Number.NaN;
  }

  /** Updates the running means that decide whether the head's motion can be trusted. */
  function updateMeans({ x, y, z, w }: Quat, seconds: number): void {
    const pitch = 2 * (w * x - y * z);
    secondsSinceStep += seconds;
    meanFrame = damp(meanFrame, Math.min(seconds, 2 * LIMITS.frameSeconds), RATES.frame, seconds);
    height = damp(height, neck.y, RATES.height, seconds);
    meanHeight = damp(meanHeight, height, RATES.meanHeight, seconds);
    bob = damp(bob, Math.abs(height - meanHeight), RATES.bob, seconds);
    nod = damp(nod, Math.abs(pitch - lastPitch) / seconds || 0, RATES.nod, seconds);
    lastPitch = pitch;
  }

  /** What triggers a step in this frame, if anything does. */
  function detectStep(orientation: Quat, seconds: number): StepTrigger | undefined {
    const isSlow = meanFrame > LIMITS.frameSeconds;
    if (isSlow) predictor.reset();
    const { walking, pendingSteps, leanMetres, lowered, swayMetres } = path;
    const nodding = nod > NOD_RADIANS_PER_SECOND;
    const walk = {
      walking,
      pendingSteps,
      leanMetres,
      lowered,
      swayMetres,
      nodding,
      inPlace: options.inPlace ?? false,
    };
    const touches = !isSlow && predictor.update(neck, orientation, walk, seconds);
    const isDue = secondsSinceStep > MIN_GAP_SECONDS && pendingSteps >= 1;
    if (isSlow || bob < LIMITS.bobMetres) return isDue ? 'distance' : undefined;
    if (touches) {
      const isSame =
        secondsSinceStep < MIN_GAP_SECONDS || (lastTrigger === 'distance' && pendingSteps < STEPS.same);
      if (lastTrigger === 'contact' || !isSame) return 'contact';
      path.plant(true);
      lastTrigger = 'contact';
      return undefined;
    }
    if (predictor.stepping < PLANTED_LOG_ODDS) return undefined;
    const isFlying = Math.abs(neck.y - height) * RATES.height > FLIGHT_METRES_PER_SECOND;
    return isDue && !isFlying && pendingSteps >= (lastTrigger ? STEPS.overdue : STEPS.first)
      ? 'distance'
      : undefined;
  }

  const steps = {
    walking: false,
    velocity: new Vector3(),
    step,
    update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean {
      if (hasPose && !(seconds > 0)) return false;
      if (!Number.isFinite(neckOf(eyes, orientation, neck).lengthSq())) return false;
      hasPose = true;
      if (!path.update(neck, standingMetres, seconds)) restart();
      if (!path.walking) lastTrigger = undefined;
      updateMeans(orientation, seconds);
      const landed = detectStep(orientation, seconds);
      if (landed) land(landed, eyes, orientation);
      steps.walking = path.walking;
      steps.velocity.copy(path.velocity).multiplyScalar(Number(path.walking));
      return landed !== undefined;
    },
    interrupt(): void {
      hasPose = steps.walking = false;
      steps.velocity.set(0, 0, 0);
      path.reset();
    },
  };
  return steps;
}
