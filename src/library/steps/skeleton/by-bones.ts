import { type Object3D, Vector3 } from 'three';
import { damp } from '../../core/math.js';
import { nameOf } from '../../core/scene-graph.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { ContactSource, ContactSourceHost } from '../contact-source.js';
import { createGait, type FootContact } from '../motion/gait.js';
import { createGaitDriver, REPEAT_SECONDS } from '../motion/gait-driver.js';
import { createTravelMeter } from '../motion/travel-meter.js';
import { createAloftDetector } from './aloft-detector.js';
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
/** How fast its velocity follows its moves, per second, the speed of a teleport in leg lengths a second, and the least in metres. */
const TRAVEL = { rate: 10, teleport: 40, least: 0.02 };

/** Steps from a skeleton's feet. Returns the reason as a string if it has none. */
export function stepByBones(
  model: Object3D,
  feet: FeetOption | undefined,
  host: ContactSourceHost,
): ContactSource | string {
  const found = findLegs(model, feet, onBoneContact, host.matrixOf);
  if (typeof found === 'string') return found;
  const legs = found;
  const { stance } = legs;
  const { stated } = host;
  const [centre, velocity] = [new Vector3(), new Vector3()];
  const travel = createTravelMeter();
  const since = { poseRead: 0, move: 0, groundCheck: 0, jump: Infinity, land: Infinity };
  const missed = { unmoved: 0, groundless: 0, lately: 0 };
  const now = { climb: 0, floor: 0, hasStepped: false };
  const isRigid = !feet && !model.getObjectByProperty('isBone', true);
  /** A figure of plain parts may have legs only by name, and then its motion makes its steps. */
  const isUnanimated = (): boolean => isRigid && !legs.isAnimated;
  /** A clip may swing the hips to and fro, which is no travel. */
  function isMoved(): boolean {
    const { x, z } = stated.velocity ?? velocity;
    return x ** 2 + z ** 2 > TRAVEL.least ** 2;
  }
  const unmoved = (): string =>
    `${nameOf(model)} travels but its feet do not step. Animate it before \`update\`, follow it with \`feet: false\`, or time its steps with \`footDown\`.`;
  const reachNow = (): number => Math.max(STEP_METRES, REACH_FRACTION * legs.metres);
  const aloft = createAloftDetector(() => {
    const { x, y, z } = stance;
    return y - (host.castDown(x, z, y + reachNow(), y - 2 * reachNow())?.point.y ?? -Infinity);
  });

  /** False for a repeat. It records the time of a new jump or landing. */
  function accept(kind: FootContact['kind']): boolean {
    if (kind !== 'jump' && kind !== 'land') return since.land > SAME_SECONDS.step;
    const isLater = since[kind] > SAME_SECONDS[kind];
    if (isLater) since[kind] = 0;
    return isLater;
  }

  const driver = createGaitDriver(createGait(), host.findGround, {
    onTeleport: host.onTeleport,
    onContact(contact, secondsAgo) {
      if (contact.foot === 'both' || isUnanimated()) {
        if (accept(contact.kind)) host.onContact(contact, secondsAgo);
      } else if (!isMoved()) return;
      else if (!now.hasStepped) {
        missed.unmoved++;
        if (missed.unmoved === MAX_MISSED.unmoved) host.warn(unmoved());
      } else missed.lately++;
    },
  });

  function isAloft(kind: BoneContact['kind']): boolean {
    if (stated.grounded !== undefined) return !stated.grounded && kind !== 'jump';
    const isFlying = Math.abs(now.climb) > FLIGHT_METRES_PER_SECOND && !driver.grounded;
    return isFlying || (aloft.isAloft && kind !== 'jump');
  }

  /** A foot may be over an edge, or afloat. */
  function groundUnder(sole: Vector3): Vector3 | undefined {
    const reach = reachNow();
    const cast = ({ x, z }: Vector3): Vector3 | undefined =>
      host.castDown(x, z, sole.y + reach, sole.y - reach)?.point;
    return cast(sole) ?? cast(stance) ?? host.findGround(stance, reach, 0)?.point;
  }

  function contactAt({ kind, foot, front, intensity, toes }: BoneContact, point: Vector3): FootContact {
    return {
      kind,
      foot,
      intensity,
      centre: centre.copy(point),
      sole: centre,
      toes,
      front: front || undefined,
    };
  }

  function onBoneContact(contact: BoneContact): void {
    now.hasStepped = true;
    missed.unmoved = missed.lately = 0;
    if (isAloft(contact.kind)) return;
    const ground = groundUnder(contact.sole) ?? (stated.grounded ? contact.sole : undefined);
    missed.groundless = ground ? 0 : missed.groundless + 1;
    if (missed.groundless === MAX_MISSED.groundless) host.onNoGround();
    if (ground && accept(contact.kind)) host.onContact(contactAt(contact, ground), 0);
  }

  function measureTravel(): void {
    const move = travel.moveTo(legs.origin);
    if (!(move.lengthSq() > 0) && since.move < REPEAT_SECONDS) return;
    const seconds = since.move;
    since.move = 0;
    if (!(move.divideScalar(seconds).length() < TRAVEL.teleport * Math.max(1, legs.metres)))
      move.set(0, 0, 0);
    now.climb = move.y;
    velocity.lerp(move, damp(0, 1, TRAVEL.rate, seconds));
    aloft.update(now.climb, seconds);
  }

  function checkGround(): void {
    const isLevel = Math.abs(now.climb) < FLIGHT_METRES_PER_SECOND && stated.grounded !== false;
    if (isLevel && driver.grounded && since.groundCheck < GROUND_CHECK_SECONDS && !isUnanimated()) return;
    if (!Number.isFinite(stance.lengthSq())) return;
    since.groundCheck = 0;
    // Another clip's floor is no fall.
    const floor = stance.y - legs.origin.y;
    driver.shift(centre.set(0, floor - now.floor, 0));
    now.floor = floor;
    driver.setPosition(stance, stated);
    driver.flush();
  }

  return {
    position: stance,
    seesFeet: true,
    get problem() {
      return missed.unmoved + missed.lately >= MAX_MISSED.explained ? unmoved() : undefined;
    },
    get grounded() {
      return missed.groundless === 0 && (now.hasStepped || driver.grounded);
    },
    contactOf(foot, front) {
      const contact = legs.contactOf(foot, front);
      return contactAt(contact, groundUnder(contact.sole) ?? contact.sole);
    },
    update(seconds, mayRest) {
      since.poseRead += seconds;
      since.move += seconds;
      since.groundCheck += seconds;
      since.jump += seconds;
      since.land += seconds;
      driver.advance(seconds);
      travel.carry(driver.platform);
      if (mayRest) return;
      legs.place();
      measureTravel();
      legs.update(since.poseRead, stated.velocity ?? velocity, stated.velocity !== undefined);
      since.poseRead = 0;
      checkGround();
    },
  };
}
