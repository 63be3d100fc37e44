import { Vector3 } from 'three';
import { clamp, damp } from '../../core/math.js';
import { cadenceAt } from '../motion/cadence.js';

/** Fields, because passing a fraction to a function allocates. */
export interface Frame {
  seconds: number;
  standingMetres: number;
}

/** Follows a neck's path over the floor: whether it has gone further than planted feet allow, and by how many steps. */
export interface Course {
  readonly walking: boolean;
  /** Before a walk: the metres from the feet while still going, or else 0, and whether the head has sunk. */
  readonly away: number;
  readonly lowered: boolean;
  /** Level, in metres a second, walking or not. */
  readonly velocity: Vector3;
  /** Steps of an ordinary length since a foot was last planted. */
  readonly owed: number;
  /** False if the neck has leapt, as tracking that is regained does. The course then starts again from there. */
  update(neck: Vector3, frame: Frame): boolean;
  /** A foot has landed. `seen` says that it was not only reckoned from the distance. */
  plant(seen: boolean): void;
  forget(): void;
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
/** A head that turns back, by `back`, after less than `least` is rocking over planted feet. */
const LAP_METRES = { least: 0.95, back: 0.1 };
/** No head outruns its own recent speed by more than this. */
const LEAP = { metres: 0.2, metresPerSecond: 1.5 };
const FASTEST_METRES_PER_SECOND = 5;
/** The share of a step that the first one of a walk leaves undone. */
const FIRST_SHORTFALL = 0.3;
/** Rates are per second. `stance` is how fast the feet are taken to have crept under a head that rests. */
const RATES = { velocity: 8, pace: 3, stance: 0.05 };

export function createCourse(): Course {
  const last = new Vector3();
  const moved = new Vector3();
  /** The upright neck over the planted feet. */
  const stance = new Vector3();
  /** Dragged behind the neck, so that it follows the path without the sway. */
  const wake = new Vector3();
  /** Where the walk began or last turned back, and the furthest it has been from there. */
  const lap = { from: new Vector3(), to: new Vector3() };
  const restingAt = new Vector3();
  const scratch = new Vector3();
  /** `beyond` is how far out the neck was on leaving its reach. */
  const now = { seconds: 0, standingMetres: 0, pace: 0, resting: 0, beyond: 0, stride: 0, travel: 0 };
  let isKnown = false;
  let wasSeen = false;
  /** The last walk was so short and level that it may be a wide lean, which will come back. */
  let isDoubtful = false;

  function stand(): void {
    course.walking = isDoubtful = wasSeen = false;
    stance.copy(last);
    now.beyond = course.owed = course.away = 0;
  }

  function start(): void {
    lap.to.copy(lap.from.copy(stance));
    course.walking = true;
    course.away = 0;
  }

  function watchStance(): void {
    if (isDoubtful && last.distanceTo(lap.from) < stance.distanceTo(lap.from) - LAP_METRES.back) {
      stance.lerp(lap.from, 0.5);
      isDoubtful = false;
    }
    const lower = stance.y - last.y;
    stance.lerp(last, damp(0, 1, RATES.stance, now.seconds));
    if (lower < 0) stance.y = damp(stance.y, last.y, RATES.pace, now.seconds);
    const out = scratch.subVectors(last, stance).setY(0).length();
    course.lowered = lower > SHUFFLE.dipMetres;
    course.away = course.velocity.dot(scratch) > SHUFFLE.metresPerSecond * out ? out : 0;
    const bent = Math.max(0, lower) * REACH_METRES.perMetreLower;
    if (out < Math.min(REACH_METRES.upright + bent, REACH_METRES.bent)) now.beyond = 0;
    // One pose out of reach may be a glitch in a slow frame. A walk goes on from there.
    else if (now.beyond === 0) now.beyond = out;
    else if (out > now.beyond + SWAY_METRES / 4) {
      start();
      course.owed = Math.max(1, out / now.stride + FIRST_SHORTFALL);
    } else if (now.resting > STOP.seconds) stand();
  }

  /** Ends the walk if it has stopped, or was only a rocking. */
  function watchLap(): void {
    course.owed += now.travel / now.stride;
    const furthest = scratch.subVectors(lap.to, lap.from).setY(0).length();
    const out = scratch.subVectors(last, lap.from).setY(0).length();
    if (out > furthest) lap.to.copy(last);
    if (now.resting > STOP.seconds) {
      const mayBeLean = !wasSeen && furthest > REACH_METRES.upright && furthest < LAP_METRES.least;
      stand();
      isDoubtful = mayBeLean;
      return;
    }
    if (out > furthest - LAP_METRES.back) return;
    if (furthest < LAP_METRES.least) {
      stand();
      stance.lerpVectors(lap.from, lap.to, 0.5);
    }
    lap.from.copy(lap.to);
  }

  function follow(): void {
    const { seconds } = now;
    course.velocity.lerp(moved.setY(0).divideScalar(seconds), 1 - Math.exp(-RATES.velocity * seconds));
    now.travel = Math.max(0, scratch.subVectors(last, wake).setY(0).length() - SWAY_METRES);
    wake.addScaledVector(scratch.normalize(), now.travel);
    now.resting += seconds;
    if (scratch.subVectors(last, restingAt).setY(0).length() < STOP.metres) return;
    restingAt.copy(last);
    now.resting = 0;
  }

  function measureStride(): void {
    const { seconds, travel } = now;
    if (course.walking) now.pace = damp(now.pace, travel / seconds, RATES.pace, seconds);
    else now.pace = course.velocity.length();
    const pace = clamp(now.pace, 0.3, FASTEST_METRES_PER_SECOND);
    now.stride = (pace / cadenceAt(pace, 0)) * Math.sqrt(now.standingMetres / EYE_METRES);
  }

  const course = {
    walking: false,
    away: 0,
    lowered: false,
    velocity: new Vector3(),
    owed: 0,
    update(neck: Vector3, { standingMetres, seconds }: Frame): boolean {
      const { velocity } = course;
      moved.subVectors(neck, last);
      last.copy(neck);
      if (!isKnown || moved.length() > LEAP.metres + (velocity.length() + LEAP.metresPerSecond) * seconds) {
        // Were it a dash after all, the next pose will pass.
        if (isKnown) velocity.copy(moved).setY(0).divideScalar(seconds).clampLength(0, LEAP.metresPerSecond);
        else velocity.set(0, 0, 0);
        isKnown = true;
        stand();
        restingAt.copy(wake.copy(neck));
        return false;
      }
      now.seconds = seconds;
      now.standingMetres = standingMetres;
      follow();
      measureStride();
      if (course.walking) watchLap();
      else watchStance();
      return true;
    },
    plant(seen: boolean): void {
      if (!course.walking) start();
      wasSeen ||= seen;
      course.owed = seen ? 0 : course.owed - 1;
    },
    forget(): void {
      isKnown = false;
      stand();
    },
  };
  return course;
}
