import { Vector3 } from 'three';
import type { Quat, Vec3 } from '../../../core/math.js';
import type { HeadSteps } from '../head-steps.js';
import { createFootContacts } from './foot-contacts.js';
import type { TrackedFeet } from './tracked-feet.js';

/** A contact sooner than this after the last is the same one: seen by the feet again, or by the other source. */
const SAME_SECONDS = { feet: 0.15, handover: 0.3 };
/** Feet that have not landed while the head took these steps and went this far are the browser's invention. */
const IDLE = { steps: 2, metres: 0.6 };
/** Someone whose foot landed this recently is walking, whatever their head does. */
const WALKING_SECONDS = 0.7;

/** Real steps from `feet` while those are tracked, and otherwise from `head`. Fill `feet` before each update. */
export function preferFeet(head: HeadSteps, feet: TrackedFeet): HeadSteps {
  const contacts = createFootContacts(feet);
  /** Where the eyes were when a foot last landed. */
  const landedAt = new Vector3();
  const now = { sinceFeet: Infinity, sinceHead: Infinity };
  let unanswered = 0;
  let areIdle = false;

  const steps = {
    walking: false,
    velocity: head.velocity,
    step: head.step,
    update(eyes: Vec3, orientation: Quat, standingMetres: number, seconds: number): boolean {
      // The head is always followed, so that it can take over in mid-stride.
      const byHead = head.update(eyes, orientation, standingMetres, seconds);
      const byFeet = contacts.update(eyes, seconds);
      now.sinceFeet += seconds;
      now.sinceHead += seconds;
      if (byFeet || !contacts.live) {
        landedAt.copy(eyes);
        unanswered = 0;
      } else if (byHead && !contacts.expected) unanswered++;
      if (byFeet) areIdle = false;
      else if (unanswered >= IDLE.steps && landedAt.setY(eyes.y).distanceTo(eyes) > IDLE.metres)
        areIdle = true;

      let landed = false;
      if (byFeet) {
        landed = now.sinceFeet > SAME_SECONDS.feet && now.sinceHead > SAME_SECONDS.handover;
        now.sinceFeet = 0;
      } else if (byHead && (areIdle || !contacts.live) && now.sinceFeet > SAME_SECONDS.handover) {
        landed = true;
        now.sinceHead = 0;
      }
      if (landed) steps.step = byFeet ? contacts.step : head.step;
      steps.walking = head.walking || now.sinceFeet < WALKING_SECONDS;
      return landed;
    },
    interrupt(): void {
      head.interrupt();
      contacts.forget();
      steps.walking = false;
      now.sinceFeet = Infinity;
    },
  };
  return steps;
}
