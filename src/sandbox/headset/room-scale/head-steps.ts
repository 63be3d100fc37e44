import { Vector3 } from 'three';
import { clamp, damp, type Quat, type Vec3 } from '../../../library/core/math.js';
import { cadenceAt } from '../../../library/feet/cadence.js';
import { createHeadDips, type DipEvent } from './head-dips.js';
import { EYE_METRES } from './stature.js';

/** Tells from a tracked head, in its own room and on the real clock, when a foot comes down. */
export interface HeadSteps {
  /** False while the head moves over planted feet. */
  readonly walking: boolean;
  /** Of the walk, in metres a second. Zero unless walking. */
  readonly velocity: Vector3;
  /** Whether a foot has landed. `standingMetres`, the height of the upright eyes, scales the stride. */
  update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean;
  /** The next pose has nothing to do with the last. */
  interrupt(): void;
}

/** From the eyes to the point that the head turns and nods about. */
const TO_NECK = new Vector3(0, -0.09, 0.09);
/** How far the neck goes over planted feet: upright, and at most, when bent at the hips. */
const REACH_METRES = { upright: 0.5, bent: 0.85, perMetreLower: 4 };
/** A dip this far from where one stood is a step, however short. */
const SHUFFLE = { metres: 0.18, metresPerSecond: 0.2 };
/** The head weaves this far to each side of the path. */
const SWAY_METRES = 0.08;
/** A head that stays this near one place for this long has stopped. */
const STOP = { metres: 0.1, seconds: 0.5 };
/** A head that turns back, by `back`, after less than `least` is rocking over planted feet. */
const LAP_METRES = { least: 0.95, back: 0.1 };
/** No head outruns its own recent speed by more than this. Tracking that is regained does. */
const LEAP = { metres: 0.2, metresPerSecond: 1.5 };
const FASTEST_METRES_PER_SECOND = 5;
/** In steps: a dip sooner after a step by distance is that step, and one later than `overdue` is missing. */
const DIP_STEPS = { same: 0.45, overdue: 1.6 };
/** Frames longer than this, or than this share of a step, sample a dip too seldom to show it. */
const DIP_FRAME = { seconds: 0.18, steps: 0.28 };
const GAP_SECONDS = 0.22;
/** Rates are per second. `stance` is how fast the feet are taken to have crept under a head that rests. */
const RATES = { velocity: 8, pace: 3, frame: 2, stance: 0.05 };

export function createHeadSteps(): HeadSteps {
  const dips = createHeadDips();
  const neck = new Vector3();
  const last = new Vector3();
  const moved = new Vector3();
  const recent = new Vector3();
  /** The upright neck over the planted feet. */
  const stance = new Vector3();
  /** Dragged behind the neck, so that it follows the path without the sway. */
  const trail = new Vector3();
  /** Where the walk began or last turned back, and the furthest it has been from there. */
  const lap = { from: new Vector3(), to: new Vector3() };
  const restingAt = new Vector3();
  const scratch = new Vector3();
  /** `owed` is in steps. `beyond` is how far out the neck was on leaving its reach. */
  const now = { pace: 0, frame: 0, resting: 0, quiet: 0, owed: 0, beyond: 0, stride: 0 };
  let known = false;
  let byDips = false;
  /** The last walk was so short and level that it may be a wide lean, which will come back. */
  let doubtful = false;

  function stand(): void {
    steps.walking = doubtful = false;
    steps.velocity.set(0, 0, 0);
    stance.copy(neck);
    now.beyond = 0;
  }

  function plant(onDip: boolean, owed: number): true {
    if (!steps.walking) lap.to.copy(lap.from.copy(stance));
    steps.walking = true;
    byDips = onDip;
    now.owed = owed;
    now.quiet = 0;
    return true;
  }

  /** Over planted feet: whether this is the first step of a walk. */
  function setOff(dip: DipEvent, seconds: number): boolean {
    if (doubtful && neck.distanceTo(lap.from) < stance.distanceTo(lap.from) - LAP_METRES.back) {
      stance.lerp(lap.from, 0.5);
      doubtful = false;
    }
    const lower = stance.y - neck.y;
    stance.lerp(neck, damp(0, 1, RATES.stance, seconds));
    if (lower < 0) stance.y = damp(stance.y, neck.y, RATES.pace, seconds);
    const out = scratch.subVectors(neck, stance).setY(0).length();
    // A lean comes back the way it went, and a step carries on through its dip.
    const outward = recent.dot(scratch) > SHUFFLE.metresPerSecond * out;
    if (dip === 'rebound' && outward && out > SHUFFLE.metres) return plant(true, 0);
    const bent = dips.sinking ? Infinity : Math.max(0, lower) * REACH_METRES.perMetreLower;
    if (out < Math.min(REACH_METRES.upright + bent, REACH_METRES.bent)) now.beyond = 0;
    // One pose out of reach may be a glitch in a slow frame. A walk goes on from there.
    else if (now.beyond === 0) now.beyond = out;
    else if (out > now.beyond + SWAY_METRES / 4) return plant(false, Math.max(0, out / now.stride - 0.7));
    else if (now.resting > STOP.seconds) stand();
    return false;
  }

  /** Ends the walk if it has stopped, or was only a rocking. */
  function checkLap(): void {
    const furthest = scratch.subVectors(lap.to, lap.from).setY(0).length();
    const out = scratch.subVectors(neck, lap.from).setY(0).length();
    if (out > furthest) lap.to.copy(neck);
    if (now.resting > STOP.seconds) {
      stand();
      doubtful = !byDips && furthest > REACH_METRES.upright && furthest < LAP_METRES.least;
      return;
    }
    if (out > furthest - LAP_METRES.back) return;
    if (furthest < LAP_METRES.least) {
      stand();
      stance.lerpVectors(lap.from, lap.to, 0.5);
    }
    lap.from.copy(lap.to);
  }

  function walkOn(dip: DipEvent, travel: number): boolean {
    now.owed += travel / now.stride;
    checkLap();
    if (!steps.walking) return false;
    if (dip === 'bottom' && recent.length() > SHUFFLE.metresPerSecond / 2) {
      const isNew = byDips ? now.quiet > GAP_SECONDS : now.owed > DIP_STEPS.same;
      if (isNew && now.quiet > GAP_SECONDS) return plant(true, 0);
      byDips = !isNew;
      now.owed = isNew ? 1 : 0;
    }
    const due = byDips || dips.sinking ? DIP_STEPS.overdue : 1;
    return now.owed >= due && now.quiet > GAP_SECONDS && plant(false, now.owed - 1);
  }

  /** Follows the path, and returns the metres gone along it. */
  function trace(standingMetres: number, seconds: number): number {
    recent.lerp(moved.setY(0).divideScalar(seconds), damp(0, 1, RATES.velocity, seconds));
    const travel = Math.max(0, scratch.subVectors(neck, trail).setY(0).length() - SWAY_METRES);
    trail.addScaledVector(scratch.normalize(), travel);
    now.pace = steps.walking ? damp(now.pace, travel / seconds, RATES.pace, seconds) : recent.length();
    const pace = clamp(now.pace, 0.3, FASTEST_METRES_PER_SECOND);
    now.stride = (pace / cadenceAt(pace, 0)) * Math.sqrt(standingMetres / EYE_METRES);
    now.resting += seconds;
    if (scratch.subVectors(neck, restingAt).setY(0).length() > STOP.metres) {
      restingAt.copy(neck);
      now.resting = 0;
    }
    return travel;
  }

  const steps = {
    walking: false,
    velocity: new Vector3(),
    update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean {
      if (known && seconds <= 0) return false;
      neck.copy(TO_NECK).applyQuaternion(orientation).add(eyes);
      moved.subVectors(neck, last);
      last.copy(neck);
      if (!known || moved.length() > LEAP.metres + (recent.length() + LEAP.metresPerSecond) * seconds) {
        // Were it a dash after all, the next pose will pass.
        if (known) recent.copy(moved).setY(0).divideScalar(seconds).clampLength(0, LEAP.metresPerSecond);
        else recent.set(0, 0, 0);
        known = true;
        stand();
        restingAt.copy(trail.copy(neck));
        dips.reset(neck.y);
        return false;
      }
      now.quiet += seconds;
      now.frame = damp(now.frame, Math.min(seconds, 2 * DIP_FRAME.seconds), RATES.frame, seconds);
      if (now.frame > DIP_FRAME.seconds || now.frame * now.pace > DIP_FRAME.steps * now.stride) {
        dips.reset(neck.y);
        byDips = false;
      }
      const dip = dips.update(neck.y, scratch.set(0, 0, -1).applyQuaternion(orientation).y, seconds);
      const travel = trace(standingMetres, seconds);
      const stepped = steps.walking ? walkOn(dip, travel) : setOff(dip, seconds);
      if (steps.walking) steps.velocity.copy(recent);
      return stepped;
    },
    interrupt(): void {
      known = false;
      stand();
    },
  };
  return steps;
}
