import { type Box3, Vector3 } from 'three';
import { isNamedFoot, isNamedHelper, isNamedLeg, isNamedLimb, namedSide } from './bone-names.js';
import type { Joint } from './rest-pose.js';

/** Two legs side by side, in the rest pose. */
export interface LegPair {
  feet: Joint[];
  /** The top of each leg, or the trunk where the feet hang from no leg. */
  hips: Joint[];
  /** The height of the soles. */
  floor: number;
  /** From the soles up to the hips. */
  length: number;
  /** From the second leg to the first, where their positions do not show it. */
  across?: Vector3;
  /** The feet stand in for hips that the model lacks, which are a leg's length above them. */
  hasVirtualHips?: boolean;
}

/** No ankle is higher than this fraction of its leg. */
export const MAX_ANKLE_FRACTION = 0.32;

/** Pairing is cubic, and a long skirt has many hems. */
const MAX_LIMBS = 24;
/** Multiplies the cost of pairing two feet whose names do not give opposite sides. */
const SAME_SIDE_PENALTY = 99;
/** Fractions of the body's height. */
const BODY = {
  /** How near the ground a limb must reach, by its skin or by bare bones. */
  reach: { skin: 0.08, bones: 0.25 },
  /** A leg's least height, the least if it is named as one, and the least if it is one bone. */
  minLeg: 0.1,
  minNamedLeg: 0.05,
  minOneBoneLeg: 0.15,
  minShin: 0.04,
  /** A trunk is above `min`, and likeliest at `usual`. */
  trunk: { min: 0.12, usual: 0.45 },
  maxSole: 0.3,
  /** Limbs branch below the first. A short-legged body's pelvis is low too, hence the second try. */
  limbTops: [0.3, 0.12],
};
/** A leg's height over its length, below which it does not stand. */
const MIN_UPRIGHTNESS = 0.6;
/** The sine of the most that the line between two hips slopes. */
const MAX_HIP_TILT = 0.55;
/** Hips closer than this fraction of the feet's distance give no reliable direction. */
const MIN_HIP_WIDTH = 0.2;

export const hasSkin = (joint: Joint): boolean => !joint.skin.isEmpty();
/** A rigid part's mesh may have its origin anywhere, and turns with its parent. */
export const hasStrayOrigin = ({ node, skin, position }: Joint): boolean =>
  'isMesh' in node && !skin.containsPoint(position);
/** Whether the feet hang from no leg, as feet that were animated by inverse kinematics often do. */
export const isDetached = ({ hips }: LegPair): boolean => hips[0] === hips[1];
export const isUpright = (height: number, length: number): boolean => height > MIN_UPRIGHTNESS * length;
export const midpoint = ([a, b]: Joint[]): Vector3 => a.position.clone().lerp(b.position, 0.5);
export const minBy = <T>(items: T[], cost: (item: T) => number): T =>
  items.map((item) => ({ item, cost: cost(item) })).sort((a, b) => a.cost - b.cost)[0]?.item;

/** The height of the lowest skin that a joint moves, or else of its lowest bone. */
export function bottom(
  joint: Joint,
  up: Vector3,
  box: Box3 = hasSkin(joint) ? joint.skin : joint.box,
): number {
  return Math.min(box.min.dot(up), box.max.dot(up));
}

/** The height of the soles. Bare bones end above them, and most models have them at their origin. */
export const floorUnder = (foot: Joint, lowest: number, legLength: number): number =>
  !hasSkin(foot) && lowest > 0 && lowest < legLength * MAX_ANKLE_FRACTION ? 0 : lowest;

/** Pairs each foot with its likeliest partner. With `sameDepth`, partners must be equally deep in the skeleton. */
export function pairUp(feet: Joint[], sameDepth?: boolean): Joint[][] {
  const depth = ([a, b]: Joint[]) => Math.abs(a.path.length - b.path.length);
  const sides = new Map(feet.map((foot) => [foot, namedSide(foot.node)]));
  const pair = minBy(
    feet
      .flatMap((a, i) => feet.slice(i + 1).map((b) => [a, b]))
      .filter(
        ([a, b]) =>
          !(sameDepth && depth([a, b])) && a.position.distanceTo(b.position) > 1e-4 * a.position.length(),
      ),
    ([a, b]) => {
      // Mirror images are apart along one axis only.
      const apart = a.position.clone().sub(b.position);
      const askew = (apart.manhattanLength() / apart.length() || 1) ** 4;
      return (
        apart.length() *
        askew *
        (1 + depth([a, b])) *
        ((sides.get(a) ?? 0) * (sides.get(b) ?? 0) < 0 ? 1 : SAME_SIDE_PENALTY)
      );
    },
  );
  if (!pair) return [];
  const others = feet.filter((foot) => !pair.includes(foot));
  return [pair, ...pairUp(others, sameDepth)];
}

/** The joints that are called feet, of the likeliest sort: those that move skin, and are not helpers. */
export function namedFeet(joints: Joint[], isNamed = isNamedFoot): Joint[] {
  const named = joints.slice(1).filter(({ node }) => isNamed(node));
  const penalty = (joint: Joint) => Number(isNamedHelper(joint.node)) - 2 * Number(hasSkin(joint));
  const lowest = Math.min(...named.map(penalty));
  const best = named.filter((joint) => penalty(joint) === lowest);
  return best.filter((joint) => !best.some((other) => other !== joint && joint.path.includes(other)));
}

/** A lone bone that is named as a leg may be only its loose foot. */
const minHeightOf = ({ node, children }: Joint, isOneBone: boolean): number =>
  isNamedLeg(node) && children.some((child) => hasSkin(child) && isNamedLeg(child.node))
    ? BODY.minNamedLeg
    : isOneBone
      ? BODY.minOneBoneLeg
      : BODY.minLeg;

/** Finds legs in a body, supposing that `up` is up. */
export function createLegFinder(joints: Joint[], up: Vector3) {
  const down = up.clone().negate();
  const skinned = joints.some(hasSkin);
  const solid = joints.filter((joint) => !skinned || hasSkin(joint));
  const tips = solid.filter(({ children }) => !children.some((child) => !skinned || hasSkin(child)));
  // The second lowest, since a tail or a sword may reach below the feet.
  const ground = tips.map((joint) => bottom(joint, up)).sort((a, b) => a - b)[1];
  const bodyHeight = Math.max(...solid.map((joint) => -bottom(joint, down))) - ground;
  const heightFraction = (height: number) => (height - ground) / bodyHeight;
  const heightOf = ({ position: at }: Joint) => at.dot(up);
  const reaches = (joint: Joint) =>
    (!skinned || hasSkin(joint)) &&
    heightFraction(bottom(joint, up)) < (skinned ? BODY.reach.skin : BODY.reach.bones);

  /** Whether all under it are its own meshes, whose origins may be anywhere. */
  const isOnePiece = ({ node, children }: Joint) =>
    isNamedLimb(node) &&
    children.every((child) => 'isMesh' in child.node && !child.children[0] && !isNamedLimb(child.node));

  /** The branches that reach the ground and stay below a fraction of the body's height. */
  function lowLimbs(joint: Joint, below: number): Joint[] {
    const next = joint.children.filter(reaches);
    if (next.length > 0 && !isOnePiece(joint) && heightFraction(-bottom(joint, down, joint.box)) > below)
      return next.flatMap((child) => lowLimbs(child, below));
    return !skinned && isNamedHelper(joint.node) ? [] : [joint];
  }

  function measure(feet: Joint[], descend?: boolean): LegPair {
    let floor = Math.min(...feet.map((foot) => Math.min(bottom(foot, up), heightOf(foot))));
    const rise = (joint: Joint) => heightOf(joint) - floor;
    const topsOf = (ends: Joint[]) =>
      ends.map(({ path }, i) =>
        minBy(
          path.filter((joint) => !ends[1 - i].path.includes(joint)),
          (joint) => -heightOf(joint),
        ),
      );
    let hips = topsOf(feet);
    const hasLegs = () =>
      hips.every((hip, i) => hip && rise(hip) >= bodyHeight * minHeightOf(hip, hip === feet[i]));
    if (!hasLegs() && skinned) {
      // A loose foot belongs to the limb whose skin comes nearest to it.
      const high = tips.filter(
        (tip) => rise(tip) > BODY.minShin * bodyHeight && !feet.some((foot) => tip.path.includes(foot)),
      );
      const shins = feet.map(({ position: at }) => minBy(high, ({ skin }) => skin.distanceToPoint(at)));
      const tops = high[0] ? topsOf(shins) : shins;
      if (tops[0] !== shins[0] && tops.every(Boolean)) hips = tops;
    }
    if (!hasLegs()) {
      const trunk = minBy(
        solid.filter((joint) => rise(joint) > bodyHeight * BODY.trunk.min),
        (joint) =>
          Math.abs(rise(joint) / bodyHeight - BODY.trunk.usual) -
          solid.filter((j) => j.path.includes(joint)).length,
      );
      if (trunk) hips = [trunk, trunk];
    }
    floor = floorUnder(feet[0], floor, rise(hips[0]));
    const length = (rise(hips[0]) + rise(hips[1])) / 2;
    while (
      descend &&
      feet.every((foot) => foot.children.some(reaches) && !isOnePiece(foot)) &&
      Math.min(...feet.map(rise)) > length * MAX_ANKLE_FRACTION
    )
      feet = feet.map(({ children }) => minBy(children.filter(reaches), (child) => bottom(child, up)));
    return { feet, hips, floor, length };
  }

  /** A bind pose may be askew to every axis. */
  const isLevel = ([a, b]: Joint[]) =>
    Math.abs(heightOf(a) - heightOf(b)) <= MAX_HIP_TILT * a.position.distanceTo(b.position);

  /** Whether the legs stand under their hips, at the bottom of the body. */
  const stands = ({ feet, hips, floor, length, hasVirtualHips }: LegPair) =>
    hasVirtualHips ||
    (isLevel(hips) &&
      isUpright(length, midpoint(hips).distanceTo(midpoint(feet))) &&
      length > minHeightOf(hips[0], false) * bodyHeight &&
      !(heightFraction(floor) > BODY.maxSole));

  /** Pairs by shape alone, lowest first. */
  const byShape = () =>
    BODY.limbTops
      .flatMap((below) => pairUp(lowLimbs(joints[0], below).slice(0, MAX_LIMBS), true))
      .map((feet) => measure(feet, true))
      .sort((a, b) => (skinned ? 0 : Number(isDetached(a)) - Number(isDetached(b))) || a.floor - b.floor);

  return { measure, stands, byShape };
}

/** Level, and at right angles to the line from one leg to the other. It is forward if the first is the left. */
export function perpendicularTo({ feet, hips, across }: LegPair, up: Vector3): Vector3 {
  const [a, b] =
    hips[0].position.distanceTo(hips[1].position) >
    MIN_HIP_WIDTH * feet[0].position.distanceTo(feet[1].position)
      ? hips
      : feet;
  return new Vector3().crossVectors(across ?? a.position.clone().sub(b.position), up).normalize();
}
