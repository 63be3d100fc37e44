import { Matrix4, Vector3 } from 'three';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import type { Anatomy } from './anatomy.js';
import { isNamedHand, isNamedOtherPart, namedEnd, namedSide } from './bone-names.js';
import {
  bottom,
  createLegFinder,
  hasSkin,
  hasStrayOrigin,
  isDetached,
  type LegPair,
  MAX_ANKLE_FRACTION,
  midpoint,
  minBy,
  namedFeet,
  pairUp,
  perpendicularTo,
} from './leg-pairs.js';
import { fitLooseFeet } from './loose-feet.js';
import { inSpaceOf, type Joint } from './rest-pose.js';
import { findSprawledLegs } from './sprawled-legs.js';

const AXES = [1, 2, 0].flatMap((axis) => [1, -1].map((sign) => new Vector3().setComponent(axis, sign)));
/** In leg lengths: the least from an ankle to a toe bone, and the most from the floor to a joint that is a foot. */
const FOOT = { minToeDistance: 0.05, maxHeight: 0.45 };
/** The weight of each cue for which way the body faces. */
const VOTES = { names: 0.8, ends: 2, gltfAxis: 0.1, toes: 5, head: 0.6, boneDepth: 0.25 };
/** In leg lengths: how level a second pair's soles are with the first's, and how far off its feet and hips are. */
const SECOND_PAIR = { maxFloorGap: 0.2, minFeetApart: 0.5, minHipsApart: 0.4 };
const LONG_BODY = { minApart: 0.85, maxFloorGap: 0.35, minLegRatio: 0.75 };

/** Where a foot meets the ground furthest from its ankle: its toe bone, or else the middle of its sole. */
function ballOf(foot: Joint, { floor, length }: LegPair, up: Vector3): Vector3 {
  const toe = minBy(foot.children, (child) => bottom(child, up));
  if (
    toe &&
    !hasStrayOrigin(toe) &&
    toe.position.distanceTo(foot.position) > FOOT.minToeDistance * length &&
    toe.position.dot(up) - floor < length * MAX_ANKLE_FRACTION
  )
    return toe.position;
  const ball = hasSkin(foot) ? foot.skin.getCenter(new Vector3()) : foot.position.clone();
  return ball.addScaledVector(
    up,
    (hasSkin(foot) ? bottom(foot, up) : bottom(foot, up, foot.box)) - ball.dot(up),
  );
}

function build(joints: Joint[], pairs: LegPair[], up: Vector3, ahead: Vector3, isOrdered?: boolean): Anatomy {
  const [main] = pairs;
  const { length } = main;
  const forward = perpendicularTo(main, up);
  const sideOf = ({ feet: [a, b] }: LegPair) =>
    isOrdered ? 1 : Math.sign(namedSide(a.node) - namedSide(b.node));
  const along = ({ feet }: LegPair) => midpoint(feet).dot(forward);
  const centre = () => pairs.reduce((sum, pair) => sum + along(pair), 0) / pairs.length;
  // Toes point forward, names tell left from right, an animal's head is its highest part, and glTF faces +Z.
  let votes = VOTES.names * sideOf(main) + VOTES.gltfAxis * ahead.dot(forward);
  for (const pair of pairs)
    for (const foot of pair.feet)
      if (foot.position.dot(up) - pair.floor < FOOT.maxHeight * length)
        votes +=
          (VOTES.toes * (ballOf(foot, pair, up).dot(forward) - foot.position.dot(forward))) /
          length /
          pairs.length;
  if (pairs[1])
    votes +=
      VOTES.head *
      Math.sign(minBy(joints, ({ position }) => -position.dot(up)).position.dot(forward) - centre());
  // A skeleton starts at the pelvis, so shoulders are deeper in it than hips.
  for (const pair of pairs)
    votes += VOTES.boneDepth * pair.hips[0].path.length * Math.sign(pairs[1] ? along(pair) - centre() : 0);
  for (const pair of pairs[1] ? pairs : [])
    votes += VOTES.ends * namedEnd(pair.feet[0].node) * Math.sign(along(pair) - centre());
  if (votes < 0) forward.negate();

  const legs = pairs.flatMap((pair, index) => {
    const side = sideOf(pair);
    const firstIsLeft = (side || perpendicularTo(pair, up).dot(forward)) > 0;
    const points = pair.feet.map((foot) => {
      const ball = ballOf(foot, pair, up);
      // A leg that is all one bone has its joint at the hip.
      return [
        foot.position.dot(up) - pair.floor > FOOT.maxHeight * length && hasSkin(foot) ? ball : foot.position,
        ball,
      ];
    });
    const heights = [0, 1].map((k) => (Math.min(...points.map((of) => of[k].dot(up))) - pair.floor) / length);
    return pair.feet.map((foot, i) => ({
      foot: foot.node,
      hip: pair.hips[i].node,
      left: firstIsLeft === !i,
      named: side !== 0,
      front: isOrdered ? index > 0 : along(pair) > centre(),
      points: points[i].map((point) => inSpaceOf(foot, point)),
      heights,
    }));
  });
  const [hip, otherHip] = main.hips;
  const trunk = hip.path.filter((joint) => otherHip.path.includes(joint)).at(-1) ?? hip;
  return {
    legs,
    trunk: trunk.node,
    forward: inSpaceOf(trunk, forward.setLength(length).add(trunk.position)),
    up: inSpaceOf(trunk, up.clone().setLength(length).add(trunk.position)),
    hipOffset: main.hasVirtualHips ? 1 : 0,
  };
}

/** Forefeet are often called hands. They stand on the same floor, under shoulders well clear of the hips. */
function isSecondPair(pair: LegPair, main: LegPair, up: Vector3): boolean {
  const forward = perpendicularTo(main, up);
  const apart = (a: Joint[], b: Joint[]) => Math.abs(midpoint(a).sub(midpoint(b)).dot(forward)) / main.length;
  const [feetApart, hipsApart] = [apart(pair.feet, main.feet), apart(pair.hips, main.hips)];
  const floorGap = Math.abs(pair.floor - main.floor) / Math.max(main.length, pair.length);
  const touches = pair.feet.some(({ skin }) =>
    main.feet.some((foot) => hasSkin(foot) && foot.skin.intersectsBox(skin)),
  );
  if (touches || !(feetApart > SECOND_PAIR.minFeetApart)) return false;
  if (isDetached(pair)) return floorGap < SECOND_PAIR.maxFloorGap && hasSkin(pair.feet[0]);
  // A long body may have been bound in a leap, or rearing.
  const isAsLong =
    pair.length > LONG_BODY.minLegRatio * main.length && main.length > LONG_BODY.minLegRatio * pair.length;
  if (hipsApart > LONG_BODY.minApart) return floorGap < LONG_BODY.maxFloorGap || isAsLong;
  const isClear = isDetached(main) || hipsApart > SECOND_PAIR.minHipsApart || feetApart > LONG_BODY.minApart;
  return floorGap < SECOND_PAIR.maxFloorGap && isClear;
}

/**
 * Finds the legs among `joints`: the `given` feet, or those so named, or those so shaped.
 * With `isOrdered`, the given ones are in the order left, right, front left, front right.
 */
export function findAnatomy(
  joints: Joint[],
  matrixOf: MatrixOf,
  given?: Joint[],
  isOrdered?: boolean,
): Anatomy | undefined {
  const [root] = joints;
  const fromWorld = matrixOf(root.node, new Matrix4()).invert().premultiply(root.rest);
  const worldUp = AXES[0].clone().transformDirection(fromWorld);
  const ahead = AXES[2].clone().transformDirection(root.rest);
  const named =
    given && (isOrdered || given.length === 2)
      ? [given.slice(0, 2), given.slice(2)].filter((feet) => feet[0])
      : pairUp(given ?? namedFeet(joints));
  // The model may be lying down, or not yet turned upright, so the world's up is only the first guess.
  const axes = [...AXES].sort((a, b) => b.dot(worldUp) - a.dot(worldUp));
  // Two or four feet that are named so are all that it has.
  const mayHaveMore = given ? given.length > 4 : named.length !== 1 && named.length !== 2;
  const many = mayHaveMore && findSprawledLegs(joints, axes[0], ahead, 6, given);
  if (many) return many;
  for (const useShape of given ? [false] : [false, true]) {
    for (const up of useShape || named[0] ? axes : []) {
      const { measure, stands, byShape } = createLegFinder(joints, up);
      const pairs = useShape
        ? byShape()
        : named
            .filter(([a, b]) => !a.path.includes(b) && !b.path.includes(a))
            .flatMap((feet) => fitLooseFeet(measure(feet), joints, up) ?? []);
      // The lowest, since a raptor's hands may be called front feet.
      const main = minBy(pairs.filter(stands), ({ floor }) => (given ? 0 : floor));
      if (!main) continue;
      if (given) return build(joints, pairs, up, ahead, isOrdered);
      if (main.feet.some(({ node }) => isNamedOtherPart(node))) return undefined;
      const hands = pairUp(namedFeet(joints, isNamedHand).filter(hasSkin)).map((feet) => measure(feet, true));
      const other = [...pairs, ...byShape(), ...hands].find((pair) => isSecondPair(pair, main, up));
      return build(joints, other ? [main, other] : [main], up, ahead);
    }
  }
  return findSprawledLegs(joints, axes[0], ahead, 4, given);
}
