import { Vector3 } from 'three';
import type { Quat, Vec3 } from '../../../core/math.js';
import type { HeadSteps } from '../head-steps.js';
import type { TrackedFeet } from './tracked-feet.js';
import { createTrackedFeetDetector } from './tracked-feet-detector.js';

/** A contact sooner than this after the last is the same one: seen by the feet again, or by the other detector. */
const SAME_SECONDS = { feet: 0.15, handover: 0.3 };
/** Feet that have not landed while the head took these steps and went this far are not really tracked. */
const IDLE = { steps: 2, metres: 0.6 };
/** Someone whose foot landed this recently is walking, whatever their head does. */
const WALKING_SECONDS = 0.7;

/** Real steps from `feet` while those are tracked, and otherwise from `head`. Fill `feet` before each update. */
export function preferFeet(head: HeadSteps, feet: TrackedFeet): HeadSteps {
  const detector = createTrackedFeetDetector(feet);
  /** Where the eyes were when a foot last landed. */
  const landedAt = new Vector3();
  let sinceFeet = Infinity;
  let sinceHead = Infinity;
  let headOnlySteps = 0;
  let areIdle = false;

  const steps = {
    walking: false,
    velocity: head.velocity,
    step: head.step,
    update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean {
      // The head is always followed, so that it can take over in mid-stride.
      const byHead = head.update(eyes, orientation, standingMetres, seconds);
      const byFeet = detector.update(eyes, seconds);
      sinceFeet += seconds;
      sinceHead += seconds;
      if (byFeet || !detector.live) {
        landedAt.copy(eyes);
        headOnlySteps = 0;
      } else if (byHead && !detector.expected) headOnlySteps++;
      if (byFeet) areIdle = false;
      else if (headOnlySteps >= IDLE.steps && landedAt.setY(eyes.y).distanceTo(eyes) > IDLE.metres)
        areIdle = true;

      let landed = false;
      if (byFeet) {
        landed = sinceFeet > SAME_SECONDS.feet && sinceHead > SAME_SECONDS.handover;
        sinceFeet = 0;
      } else if (byHead && (areIdle || !detector.live) && sinceFeet > SAME_SECONDS.handover) {
        landed = true;
        sinceHead = 0;
      }
      if (landed) steps.step = byFeet ? detector.step : head.step;
      steps.walking = head.walking || sinceFeet < WALKING_SECONDS;
      return landed;
    },
    interrupt(): void {
      head.interrupt();
      detector.reset();
      steps.walking = false;
      sinceFeet = Infinity;
    },
  };
  return steps;
}
