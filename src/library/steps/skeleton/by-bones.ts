import { type Object3D, Vector3 } from 'three';
import { nameOf } from '../../core/scene-graph.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { ContactSource, ContactSourceHost } from '../contact-source.js';
import { createGait, type FootContact } from '../motion/gait.js';
import { createGaitDriver } from '../motion/gait-driver.js';
import type { BoneContact } from './leg-tracker.js';
import { type FeetOption, findLegs } from './legs.js';

/** On level ground, the ground under the model is checked this seldom. That only serves jumps and landings. */
const GROUND_CHECK_SECONDS = 0.2;
const FLIGHT_METRES_PER_SECOND = 1;
/** How far from the ground a sole may land, as a fraction of a leg's length. */
const REACH_FRACTION = 0.4;
/** A clip and a controller each report the same jump or landing, and a landing stands in for a step. */
const SAME_SECONDS = { jump: 0.6, land: 0.45, step: 0.15 };
/** Steps that a model should have taken, or has taken in thin air, before that is worth a warning, or an explanation. */
const MAX_MISSED = { unmoved: 10, groundless: 3, explained: 3 };

/** Steps from a skeleton's feet. Returns the reason as a string if it has none. */
export function stepByBones(
  model: Object3D,
  feet: FeetOption | undefined,
  host: ContactSourceHost,
): ContactSource | string {
  const legs = findLegs(model, feet, onBoneContact, host.matrixOf);
  if (typeof legs === 'string') return legs;
  const { stance } = legs;
  const centre = new Vector3();
  let time = 0;
  let sincePoseRead = 0;
  let sinceGroundCheck = 0;
  let lastY = 0;
  let climb = 0;
  const lastTimes = { jump: -Infinity, land: -Infinity };
  const missed = { unmoved: 0, groundless: 0, lately: 0 };
  let hasStepped = false;
  const unmoved = (): string =>
    `${nameOf(model)} travels but its feet do not step. Animate it before \`update\`, or follow it with \`feet: false\`.`;

  /** False for a repeat. It records the time of a new jump or landing. */
  function accept(kind: FootContact['kind']): boolean {
    if (kind !== 'jump' && kind !== 'land') return time - lastTimes.land > SAME_SECONDS.step;
    const isLater = time - lastTimes[kind] > SAME_SECONDS[kind];
    if (isLater) lastTimes[kind] = time;
    return isLater;
  }

  const driver = createGaitDriver(createGait(), host.findGround, {
    onTeleport: host.onTeleport,
    onContact(contact, secondsAgo) {
      if (contact.foot === 'both') {
        if (accept(contact.kind)) host.onContact(contact, secondsAgo);
      } else if (!hasStepped) {
        missed.unmoved++;
        if (missed.unmoved === MAX_MISSED.unmoved) host.warn(unmoved());
      } else missed.lately++;
    },
  });

  function onBoneContact({ kind, foot, front, intensity, sole, toes }: BoneContact): void {
    hasStepped = true;
    missed.unmoved = missed.lately = 0;
    const isFlying = Math.abs(climb) > FLIGHT_METRES_PER_SECOND && !driver.grounded;
    if (isFlying || typeof legs === 'string') return;
    const reach = Math.max(STEP_METRES, REACH_FRACTION * legs.metres);
    const cast = ({ x, z }: Vector3): Vector3 | undefined =>
      host.castDown(x, z, sole.y + reach, sole.y - reach)?.point;
    // A foot may be over an edge, or afloat.
    const ground = cast(sole) ?? cast(stance) ?? host.findGround(stance, reach, 0)?.point;
    missed.groundless = ground ? 0 : missed.groundless + 1;
    if (missed.groundless === MAX_MISSED.groundless) host.onNoGround();
    if (!ground || !accept(kind)) return;
    centre.copy(ground);
    host.onContact({ kind, foot, intensity, centre, sole: centre, toes, front: front || undefined }, 0);
  }

  return {
    position: stance,
    get problem() {
      return missed.unmoved + missed.lately >= MAX_MISSED.explained ? unmoved() : undefined;
    },
    get grounded() {
      return missed.groundless === 0 && (hasStepped || driver.grounded);
    },
    update(seconds, mayRest) {
      time += seconds;
      sincePoseRead += seconds;
      sinceGroundCheck += seconds;
      driver.advance(seconds);
      if (mayRest) return;
      legs.update(sincePoseRead);
      climb = (stance.y - lastY) / sincePoseRead;
      lastY = stance.y;
      sincePoseRead = 0;
      const isLevel = Math.abs(climb) < FLIGHT_METRES_PER_SECOND;
      if (
        (isLevel && driver.grounded && sinceGroundCheck < GROUND_CHECK_SECONDS) ||
        !Number.isFinite(stance.lengthSq())
      )
        return;
      sinceGroundCheck = 0;
      driver.setPosition(stance, undefined);
      driver.flush();
    },
  };
}
