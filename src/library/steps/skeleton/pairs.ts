import { type Box3, Vector3 } from 'three';
import { isNamedFoot, isNamedHelper, namedSide } from './bone-names.js';
import type { Joint } from './rest-pose.js';

/** Two legs side by side, in the rest pose. */
export interface Pair {
  feet: Joint[];
  /** The top of each leg, or the trunk where the feet hang from no leg. */
  hips: Joint[];
  /** The height of the soles. */
  floor: number;
  /** From the soles up to the hips. */
  length: number;
}

/** No ankle is higher than this share of its leg. */
export const ANKLE_SHARE = 0.32;

/** Pairing is cubic, and a long skirt has many hems. */
const MOST_LIMBS = 24;

export const hasSkin = (joint: Joint): boolean => !joint.skin.isEmpty();
/** Whether the feet hang from no leg, as feet that were animated by inverse kinematics often do. */
export const isLoose = ({ hips }: Pair): boolean => hips[0] === hips[1];
export const middle = ([a, b]: Joint[]): Vector3 => a.at.clone().lerp(b.at, 0.5);
export const least = <T>(items: T[], cost: (item: T) => number): T =>
  items.map((item) => ({ item, cost: cost(item) })).sort((a, b) => a.cost - b.cost)[0]?.item;

/** The height of the lowest skin that a joint moves, or else of its lowest bone. */
export function bottom(
  joint: Joint,
  up: Vector3,
  box: Box3 = hasSkin(joint) ? joint.skin : joint.box,
): number {
  return Math.min(box.min.dot(up), box.max.dot(up));
}

/** Joins each foot to its likeliest node. With `alike`, nodes must be equally deep in the skeleton. */
export function pairUp(feet: Joint[], alike?: boolean): Joint[][] {
  const depth = ([a, b]: Joint[]) => Math.abs(a.path.length - b.path.length);
  const sides = new Map(feet.map((foot) => [foot, namedSide(foot.node)]));
  const pair = least(
    feet
      .flatMap((a, i) => feet.slice(i + 1).map((b) => [a, b]))
      .filter(([a, b]) => !(alike && depth([a, b])) && a.at.distanceTo(b.at) > 1e-4 * a.at.length()),
    ([a, b]) => {
      // Mirror images are apart along one axis only.
      const apart = a.at.clone().sub(b.at);
      const askew = (apart.manhattanLength() / apart.length() || 1) ** 4;
      return apart.length() * askew * (1 + depth([a, b])) * (sides.get(a) === sides.get(b) ? 99 : 1);
    },
  );
  return pair
    ? [
        pair,
        ...pairUp(
          feet.filter((foot) => !pair.includes(foot)),
          alike,
        ),
      ]
    : [];
}

/** The joints that are called feet, of the likeliest sort: those that move skin, and are not helpers. */
export function namedFeet(joints: Joint[]): Joint[] {
  const named = joints.slice(1).filter(({ node }) => isNamedFoot(node));
  const doubt = (joint: Joint) => +isNamedHelper(joint.node) - 2 * +hasSkin(joint);
  const lowest = Math.min(...named.map(doubt));
  const best = named.filter((joint) => doubt(joint) === lowest);
  return best.filter((joint) => !best.some((other) => other !== joint && joint.path.includes(other)));
}

/** Finds legs in a body, supposing that `up` is up. */
export function surveyBody(joints: Joint[], up: Vector3) {
  const down = up.clone().negate();
  const skinned = joints.some(hasSkin);
  const solid = joints.filter((joint) => !skinned || hasSkin(joint));
  const tips = solid.filter(({ children }) => !children.some((child) => !skinned || hasSkin(child)));
  // The second lowest, since a tail or a sword may reach below the feet.
  const ground = tips.map((joint) => bottom(joint, up)).sort((a, b) => a - b)[1];
  const tall = Math.max(...solid.map((joint) => -bottom(joint, down))) - ground;
  const share = (height: number) => (height - ground) / tall;
  const heightOf = ({ at }: Joint) => at.dot(up);
  const reaches = (joint: Joint) =>
    (!skinned || hasSkin(joint)) && share(bottom(joint, up)) < (skinned ? 0.08 : 0.25);

  /** The branches that reach the ground and stay below a share of the body's height. */
  function lowLimbs(joint: Joint, below: number): Joint[] {
    const next = joint.children.filter(reaches);
    if (next.length > 0 && share(-bottom(joint, down, joint.box)) > below)
      return next.flatMap((child) => lowLimbs(child, below));
    return !skinned && isNamedHelper(joint.node) ? [] : [joint];
  }

  function measure(feet: Joint[], descend?: boolean): Pair {
    let floor = Math.min(...feet.map((foot) => Math.min(bottom(foot, up), heightOf(foot))));
    const rise = (joint: Joint) => heightOf(joint) - floor;
    const topsOf = (ends: Joint[]) =>
      ends.map(({ path }, i) =>
        least(
          path.filter((joint) => !ends[1 - i].path.includes(joint)),
          (joint) => -heightOf(joint),
        ),
      );
    let hips = topsOf(feet);
    const hasLegs = () => hips.every((hip, i) => hip && rise(hip) >= tall * (hip === feet[i] ? 0.15 : 0.1));
    if (!hasLegs() && skinned) {
      // A loose foot belongs to the limb whose skin comes nearest to it.
      const high = tips.filter(
        (tip) => rise(tip) > 0.04 * tall && !feet.some((foot) => tip.path.includes(foot)),
      );
      const shins = feet.map(({ at }) => least(high, ({ skin }) => skin.distanceToPoint(at)));
      const tops = high[0] ? topsOf(shins) : shins;
      if (tops[0] !== shins[0] && tops.every(Boolean)) hips = tops;
    }
    if (!hasLegs()) {
      const trunk = least(
        solid.filter((joint) => rise(joint) > tall * 0.12),
        (joint) => Math.abs(rise(joint) / tall - 0.45) - solid.filter((j) => j.path.includes(joint)).length,
      );
      if (trunk) hips = [trunk, trunk];
    }
    // Bare bones end above the soles, which most models have at their origin.
    if (!hasSkin(feet[0]) && floor > 0 && floor < rise(hips[0]) * ANKLE_SHARE) floor = 0;
    const length = (rise(hips[0]) + rise(hips[1])) / 2;
    while (
      descend &&
      feet.every((foot) => foot.children.some(reaches)) &&
      Math.min(...feet.map(rise)) > length * ANKLE_SHARE
    )
      feet = feet.map(({ children }) => least(children.filter(reaches), (child) => bottom(child, up)));
    return { feet, hips, floor, length };
  }

  /** Whether the legs stand under their hips, at the bottom of the body. */
  const stands = ({ feet, hips, floor, length }: Pair) =>
    length > 0.6 * middle(hips).distanceTo(middle(feet)) && length > 0.1 * tall && !(share(floor) > 0.3);

  /** Pairs by shape alone, lowest first. A short-legged body's pelvis is low too, hence the second try. */
  const byShape = () =>
    [0.3, 0.12]
      .flatMap((below) => pairUp(lowLimbs(joints[0], below).slice(0, MOST_LIMBS), true))
      .map((feet) => measure(feet, true))
      .sort((a, b) => (skinned ? 0 : +isLoose(a) - +isLoose(b)) || a.floor - b.floor);

  return { measure, stands, byShape };
}

/** Level, and at right angles to the line from one leg to the other. It is forward if the first is the left. */
export function squareTo({ feet, hips }: Pair, up: Vector3): Vector3 {
  const [a, b] = hips[0].at.distanceTo(hips[1].at) > 0.2 * feet[0].at.distanceTo(feet[1].at) ? hips : feet;
  return new Vector3().subVectors(a.at, b.at).cross(up).normalize();
}
