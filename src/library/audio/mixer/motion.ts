import { SOUND_METRES_PER_SECOND } from '../../acoustics/acoustics.js';
import { clamp, type Vec3 } from '../../core/math.js';
import { copyVector } from './head-space.js';

/** Faster counts as this fast, which keeps the shift well short of a sonic boom. */
const FASTEST = SOUND_METRES_PER_SECOND / 3;
/** Velocity is measured over at least this long, to even out the jitter of frames and ticks. */
const SPAN_SECONDS = 0.05;
/** What has not been moved for this long has stopped. */
const REST_SECONDS = 0.5;
const STILL: Vec3 = { x: 0, y: 0, z: 0 };

/** Where something is and how fast it goes. */
export interface Motion {
  readonly position: Vec3;
  /** A given `velocity` holds until the next move. Without one it is worked out from the moves. */
  move(position: Vec3, velocity: Vec3 | undefined, seconds: number): void;
  velocityAt(seconds: number): Vec3;
}

/** Takes the median of the last three measured velocities, so a teleport of any length counts for nothing. */
export function createMotion(): Motion {
  const [position, velocity, mark] = [{ ...STILL }, { ...STILL }, { ...STILL }];
  /** The last three measured velocities, the oldest first. */
  let recent = [STILL, STILL, STILL];
  let markedAt = -Infinity;
  let isGiven = false;

  function measure(span: number): void {
    const latest = {
      x: (position.x - mark.x) / span,
      y: (position.y - mark.y) / span,
      z: (position.z - mark.z) / span,
    };
    recent = span > REST_SECONDS ? [STILL, STILL, STILL] : [...recent.slice(1), latest];
  }

  return {
    position,
    move(to, given, seconds) {
      copyVector(to, position);
      if (seconds - markedAt >= SPAN_SECONDS) {
        measure(seconds - markedAt);
        copyVector(position, mark);
        markedAt = seconds;
      }
      isGiven = given !== undefined;
      const [a, b, c] = recent;
      velocity.x = given?.x ?? median(a.x, b.x, c.x);
      velocity.y = given?.y ?? median(a.y, b.y, c.y);
      velocity.z = given?.z ?? median(a.z, b.z, c.z);
    },
    velocityAt: (seconds) => (isGiven || seconds - markedAt <= REST_SECONDS ? velocity : STILL),
  };
}

function median(a: number, b: number, c: number): number {
  return clamp(c, Math.min(a, b), Math.max(a, b));
}

/** The factor by which `ears` hear the pitch of a source at `position` raised. Without `velocity` it is still. */
export function dopplerShift(ears: Motion, seconds: number, position: Vec3, velocity = STILL): number {
  const x = position.x - ears.position.x;
  const y = position.y - ears.position.y;
  const z = position.z - ears.position.z;
  const metres = Math.sqrt(x * x + y * y + z * z);
  const own = ears.velocityAt(seconds);
  const nearing = clamp((own.x * x + own.y * y + own.z * z) / metres, -FASTEST, FASTEST);
  const leaving = clamp((velocity.x * x + velocity.y * y + velocity.z * z) / metres, -FASTEST, FASTEST);
  // A source inside the head has no line to move along.
  return (SOUND_METRES_PER_SECOND + nearing) / (SOUND_METRES_PER_SECOND + leaving) || 1;
}
