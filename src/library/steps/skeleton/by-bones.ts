import { type Object3D, Vector3 } from 'three';
import { STEP_METRES } from '../../ground/find-ground.js';
import { type ContactSource, type ContactSourceHost, nameOf, noGround } from '../contact-source.js';
import { createGait, type FootContact } from '../motion/gait.js';
import { createTracker } from '../motion/tracker.js';
import { type BoneContact, type FeetOption, findLegs } from './legs.js';

/** On the level, where the model stands is looked at this seldom. It only serves for jumps and landings. */
const LOOK_SECONDS = 0.2;
const FLIGHT_METRES_PER_SECOND = 1;
/** Of a leg's length: how far from the ground a sole may land. */
const REACH_SHARE = 0.4;
/** A clip and a controller each tell of the same jump or landing, and a landing stands in for a step. */
const SAME_SECONDS = { jump: 0.6, land: 0.45, step: 0.15 };
/** Steps that a model should have taken, or has taken in thin air, before that is worth a warning. */
const MOST_MISSED = { unmoved: 10, groundless: 3 };

/** Steps from a skeleton's feet. A string says why it has none. */
export function stepByBones(
  model: Object3D,
  feet: FeetOption | undefined,
  host: ContactSourceHost,
): ContactSource | string {
  const legs = findLegs(model, feet, touch);
  if (typeof legs === 'string') return legs;
  const { stance } = legs;
  const centre = new Vector3();
  const now = { time: 0, unread: 0, unlooked: 0, y: 0, climb: 0, jump: -Infinity, land: -Infinity };
  const missed = { unmoved: 0, groundless: 0 };
  let hasMoved = false;

  function isNew(kind: FootContact['kind']): boolean {
    if (kind !== 'jump' && kind !== 'land') return now.time - now.land > SAME_SECONDS.step;
    const isLater = now.time - now[kind] > SAME_SECONDS[kind];
    if (isLater) now[kind] = now.time;
    return isLater;
  }

  const tracker = createTracker(createGait(), host.findGround, {
    onTeleport: host.onTeleport,
    onContact(footfall, secondsAgo) {
      if (footfall.foot === 'both') {
        if (isNew(footfall.kind)) host.onContact(footfall, secondsAgo);
      } else if (!hasMoved && ++missed.unmoved === MOST_MISSED.unmoved) {
        host.warn(
          `${nameOf(model)} travels but its feet do not step. Animate it before \`update\`, or follow it with \`feet: false\`.`,
        );
      }
    },
  });

  function touch({ kind, foot, front, intensity, sole, toes }: BoneContact): void {
    hasMoved = true;
    const isFlying = Math.abs(now.climb) > FLIGHT_METRES_PER_SECOND && !tracker.grounded;
    if (isFlying || typeof legs === 'string') return;
    const reach = Math.max(STEP_METRES, REACH_SHARE * legs.metres);
    const cast = ({ x, z }: Vector3): Vector3 | undefined =>
      host.castDown(x, z, sole.y + reach, sole.y - reach)?.point;
    // A foot may be over an edge, or afloat.
    const ground = cast(sole) ?? cast(stance) ?? host.findGround(stance, reach, 0)?.point;
    missed.groundless = ground ? 0 : missed.groundless + 1;
    if (missed.groundless === MOST_MISSED.groundless) host.warn(noGround(model));
    if (!ground || !isNew(kind)) return;
    centre.copy(ground);
    host.onContact({ kind, foot, intensity, centre, sole: centre, toes, front: front || undefined }, 0);
  }

  return {
    position: stance,
    get grounded() {
      return missed.groundless === 0 && (hasMoved || tracker.grounded);
    },
    update(seconds, mayRest) {
      now.time += seconds;
      now.unread += seconds;
      now.unlooked += seconds;
      tracker.ride(seconds);
      if (mayRest) return;
      legs.update(now.unread);
      now.climb = (stance.y - now.y) / now.unread;
      now.y = stance.y;
      now.unread = 0;
      const isLevel = Math.abs(now.climb) < FLIGHT_METRES_PER_SECOND;
      if ((isLevel && tracker.grounded && now.unlooked < LOOK_SECONDS) || !Number.isFinite(stance.lengthSq()))
        return;
      now.unlooked = 0;
      tracker.feed(stance, undefined);
      tracker.catchUp();
    },
  };
}
