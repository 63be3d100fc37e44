import { Vector3 } from 'three';
import { clamp, damp } from '../../core/math.js';
import { cadenceAt } from '../motion/cadence.js';

/** Follows a neck's path over the floor: whether it has gone further than planted feet allow, and by how many steps. */
export interface NeckPath {
  readonly walking: boolean;
  /** Before a walk: the metres from the feet while still going, or else 0, and whether the head has sunk. */
  readonly leanMetres: number;
  readonly lowered: boolean;
  /** To either side of the feet, if the last walk was no longer than a sway and the head has not settled since. Or else 0. */
  readonly swayMetres: number;
  /** Level, in metres a second, walking or not. */
  readonly velocity: Vector3;
  /** The distance since a foot was last planted, in steps of an ordinary length. */
  readonly pendingSteps: number;
  /** False if the neck has jumped, as it does when tracking is regained. The path then starts again from there. */
  update(neck: Vector3, standingMetres: number, seconds: number): boolean;
  /** A foot has landed. `detected` is false if that was only inferred from the distance. */
  plant(detected: boolean): void;
  reset(): void;
}

/** The upright eyes of someone with an ordinary stride. */
const EYE_METRES = 1.63;
/** How far the neck goes over planted feet: upright, and at most, when bent at the hips. */
const REACH_METRES = { upright: 0.5, bent: 0.85, perMetreLower: 4 };
/** A first step lowers the head, and carries it on. */
const SHUFFLE = { dipMetres: 0.004, metresPerSecond: 0.2 };
/** The head weaves this far to each side of the path. */
const SWAY_METRES = 0.08;
/** A head that stays this near one place for this long has stopped. */
const STOP = { metres: 0.1, seconds: 0.5 };
/** A head that turns back, by `back`, after less than `min` is rocking over planted feet. */
const SEGMENT_METRES = { min: 0.95, back: 0.1 };
/** A walk that stops or turns back sooner may be a sway, and counts as one until the head has rested this long. */
const SWAYING = { metres: 0.45, restSeconds: 1.5 };
/** No head outruns its own recent speed by more than this. */
const TRACKING_JUMP = { metres: 0.2, metresPerSecond: 1.5 };
/** The range of speeds from which a stride's length is estimated. */
const METRES_PER_SECOND = { min: 0.3, max: 5 };
/** The fraction of a step by which the first one of a walk falls short. */
const FIRST_SHORTFALL = 0.3;
/** Rates are per second. `stance` is how fast the feet are taken to have crept under a head that rests. */
const RATES = { velocity: 8, speed: 3, stance: 0.05 };

export function createNeckPath(): NeckPath {
  const last = new Vector3();
  const moved = new Vector3();
  /** The upright neck over the planted feet. */
  const stance = new Vector3();
  /** Dragged behind the neck, so that it follows the path without the sway. */
  const smoothed = new Vector3();
  /** Where the walk began or last turned back, and the furthest it has been from there. */
  const segment = { from: new Vector3(), to: new Vector3() };
  const restingAt = new Vector3();
  const scratch = new Vector3();
  let recentSpeed = 0;
  let restingSeconds = 0;
  /** How far out the neck was when it left the reach of planted feet. */
  let exitMetres = 0;
  let hasPose = false;
  let wasDetected = false;
  /** The last walk was so short and level that it may be a wide lean, which will come back. */
  let maybeLean = false;

  function stand(): void {
    path.walking = maybeLean = wasDetected = false;
    stance.copy(last);
    exitMetres = path.pendingSteps = path.leanMetres = path.swayMetres = 0;
  }

  function standHalfway(): void {
    stand();
    stance.lerpVectors(segment.from, segment.to, 0.5);
  }

  function start(): void {
    segment.to.copy(segment.from.copy(stance));
    path.walking = true;
    path.leanMetres = path.swayMetres = 0;
  }

  function updateStance(stride: number, seconds: number): void {
    if (maybeLean && last.distanceTo(segment.from) < stance.distanceTo(segment.from) - SEGMENT_METRES.back) {
      stance.lerp(segment.from, 0.5);
      maybeLean = false;
    }
    if (path.swayMetres > 0 && restingSeconds > SWAYING.restSeconds) stand();
    const lower = stance.y - last.y;
    stance.lerp(last, damp(0, 1, RATES.stance, seconds));
    if (lower < 0) stance.y = damp(stance.y, last.y, RATES.speed, seconds);
    const metres = scratch.subVectors(last, stance).setY(0).length();
    path.lowered = lower > SHUFFLE.dipMetres;
    path.leanMetres = path.velocity.dot(scratch) > SHUFFLE.metresPerSecond * metres ? metres : 0;
    const bent = Math.max(0, lower) * REACH_METRES.perMetreLower;
    if (metres < Math.min(REACH_METRES.upright + bent, REACH_METRES.bent)) exitMetres = 0;
    // One pose out of reach may be a glitch in a slow frame. A walk goes on from there.
    else if (exitMetres === 0) exitMetres = metres;
    else if (metres > exitMetres + SWAY_METRES / 4) {
      start();
      path.pendingSteps = Math.max(1, metres / stride + FIRST_SHORTFALL);
    } else if (restingSeconds > STOP.seconds) stand();
  }

  /** Ends the walk if it has stopped, or was only a rocking. */
  function updateSegment(steps: number): void {
    path.pendingSteps += steps;
    const furthest = scratch.subVectors(segment.to, segment.from).setY(0).length();
    const metres = scratch.subVectors(last, segment.from).setY(0).length();
    if (metres > furthest) segment.to.copy(last);
    const hasStopped = restingSeconds > STOP.seconds;
    const hasTurned = metres <= furthest - SEGMENT_METRES.back;
    if ((hasStopped || hasTurned) && furthest < SWAYING.metres) {
      standHalfway();
      path.swayMetres = furthest / 2;
      return;
    }
    if (hasStopped) {
      const wasShort = !wasDetected && furthest > REACH_METRES.upright && furthest < SEGMENT_METRES.min;
      stand();
      maybeLean = wasShort;
      return;
    }
    if (!hasTurned) return;
    if (furthest < SEGMENT_METRES.min) standHalfway();
    segment.from.copy(segment.to);
  }

  /** Returns the metres travelled along the path. */
  function updateTravel(seconds: number): number {
    path.velocity.lerp(moved.setY(0).divideScalar(seconds), 1 - Math.exp(-RATES.velocity * seconds));
    const travel = Math.max(0, scratch.subVectors(last, smoothed).setY(0).length() - SWAY_METRES);
    smoothed.addScaledVector(scratch.normalize(), travel);
    restingSeconds += seconds;
    if (scratch.subVectors(last, restingAt).setY(0).length() >= STOP.metres) {
      restingAt.copy(last);
      restingSeconds = 0;
    }
    return travel;
  }

  function measureStride(travel: number, standingMetres: number, seconds: number): number {
    if (path.walking) recentSpeed = damp(recentSpeed, travel / seconds, RATES.speed, seconds);
    else recentSpeed = path.velocity.length();
    const speed = clamp(recentSpeed, METRES_PER_SECOND.min, METRES_PER_SECOND.max);
    return (speed / cadenceAt(speed, 0)) * Math.sqrt(standingMetres / EYE_METRES);
  }

  const path = {
    walking: false,
    leanMetres: 0,
    lowered: false,
    swayMetres: 0,
    velocity: new Vector3(),
    pendingSteps: 0,
    update(neck: Vector3, standingMetres: number, seconds: number): boolean {
      const { velocity } = path;
      moved.subVectors(neck, last);
      last.copy(neck);
      if (
        !hasPose ||
        moved.length() > TRACKING_JUMP.metres + (velocity.length() + TRACKING_JUMP.metresPerSecond) * seconds
      ) {
        // If it was a real dash, this velocity lets the next pose pass.
        if (hasPose)
          velocity.copy(moved).setY(0).divideScalar(seconds).clampLength(0, TRACKING_JUMP.metresPerSecond);
        else velocity.set(0, 0, 0);
        hasPose = true;
        stand();
        restingAt.copy(smoothed.copy(neck));
        return false;
      }
      const travel = updateTravel(seconds);
      const stride = measureStride(travel, standingMetres, seconds);
      if (path.walking) updateSegment(travel / stride);
      else updateStance(stride, seconds);
      return true;
    },
    plant(detected: boolean): void {
      if (!path.walking) start();
      wasDetected ||= detected;
      path.pendingSteps = detected ? 0 : path.pendingSteps - 1;
    },
    reset(): void {
      hasPose = false;
      stand();
    },
  };
  return path;
}
