import { Matrix4, type Object3D, Vector3 } from 'three';
import { namedSide } from './bone-names.js';
import {
  ANKLE_SHARE,
  bottom,
  hasSkin,
  isLoose,
  least,
  middle,
  namedFeet,
  type Pair,
  pairUp,
  squareTo,
  surveyBody,
} from './pairs.js';
import { type Joint, matrixIn } from './rest-pose.js';

export interface Leg {
  foot: Object3D;
  hip: Object3D;
  left: boolean;
  /** Whether a name or the user gave the side, so that a mirror does not change it. */
  named: boolean;
  front: boolean;
  /** The ankle and the ball of the foot, in the foot's own space. */
  points: Vector3[];
  /** How far above the sole each of them rests, in leg lengths. */
  heights: number[];
}

export interface Anatomy {
  legs: Leg[];
  trunk: Object3D;
  /** The way the body faces, a leg long, in the trunk's own space. */
  forward: Vector3;
}

const AXES = [1, 2, 0].flatMap((axis) => [1, -1].map((sign) => new Vector3().setComponent(axis, sign)));

const inSpaceOf = ({ rest }: Joint, point: Vector3) => point.clone().applyMatrix4(rest.clone().invert());

/** Where a foot meets the ground furthest from its ankle: its toe bone, or else the middle of its sole. */
function ballOf(foot: Joint, { floor, length }: Pair, up: Vector3): Vector3 {
  const toe = least(foot.children, (child) => bottom(child, up));
  if (toe && toe.at.distanceTo(foot.at) > 0.05 * length && toe.at.dot(up) - floor < length * ANKLE_SHARE)
    return toe.at;
  const ball = hasSkin(foot) ? foot.skin.getCenter(new Vector3()) : foot.at.clone();
  return ball.addScaledVector(
    up,
    (hasSkin(foot) ? bottom(foot, up) : bottom(foot, up, foot.box)) - ball.dot(up),
  );
}

function describe(joints: Joint[], pairs: Pair[], up: Vector3, ahead: Vector3, sided?: boolean): Anatomy {
  const [main] = pairs;
  const { length } = main;
  const forward = squareTo(main, up);
  const sideOf = ({ feet: [a, b] }: Pair) => (sided ? 1 : Math.sign(namedSide(a.node) - namedSide(b.node)));
  const along = ({ feet }: Pair) => middle(feet).dot(forward);
  const centre = () => pairs.reduce((sum, pair) => sum + along(pair), 0) / pairs.length;
  // Toes point forward, names tell left from right, a beast's head is its highest part, and glTF faces +Z.
  let votes = 0.8 * sideOf(main) + 0.1 * ahead.dot(forward);
  for (const pair of pairs)
    for (const foot of pair.feet)
      if (foot.at.dot(up) - pair.floor < 0.45 * length)
        votes += (5 * (ballOf(foot, pair, up).dot(forward) - foot.at.dot(forward))) / length / pairs.length;
  if (pairs[1]) votes += 0.6 * Math.sign(least(joints, ({ at }) => -at.dot(up)).at.dot(forward) - centre());
  // A skeleton starts at the pelvis, so shoulders are deeper in it than hips.
  for (const pair of pairs)
    votes += 0.25 * pair.hips[0].path.length * Math.sign(pairs[1] ? along(pair) - centre() : 0);
  if (votes < 0) forward.negate();

  const legs = pairs.flatMap((pair, index) => {
    const side = sideOf(pair);
    const firstIsLeft = (side || squareTo(pair, up).dot(forward)) > 0;
    const points = pair.feet.map((foot) => {
      const ball = ballOf(foot, pair, up);
      // A leg that is all one bone has its joint at the hip.
      return [foot.at.dot(up) - pair.floor > 0.45 * length && hasSkin(foot) ? ball : foot.at, ball];
    });
    const heights = [0, 1].map((k) => (Math.min(...points.map((of) => of[k].dot(up))) - pair.floor) / length);
    return pair.feet.map((foot, i) => ({
      foot: foot.node,
      hip: pair.hips[i].node,
      left: firstIsLeft === !i,
      named: side !== 0,
      front: sided ? index > 0 : along(pair) > centre(),
      points: points[i].map((point) => inSpaceOf(foot, point)),
      heights,
    }));
  });
  const [hip, node] = main.hips;
  const trunk = hip === node ? hip : (hip.path.at(-2) ?? hip);
  return { legs, trunk: trunk.node, forward: inSpaceOf(trunk, forward.setLength(length).add(trunk.at)) };
}

/**
 * Finds the legs among `joints`: the `given` feet, or those so named, or those so shaped.
 * With `sided`, the given ones are in the order left, right, front left, front right.
 */
export function findAnatomy(joints: Joint[], given?: Joint[], sided?: boolean): Anatomy | undefined {
  const [root] = joints;
  const fromWorld = matrixIn(null, root.node, new Matrix4()).invert().premultiply(root.rest);
  const guess = AXES[0].clone().transformDirection(fromWorld);
  const ahead = AXES[2].clone().transformDirection(root.rest);
  const named =
    given && sided
      ? [given.slice(0, 2), given.slice(2)].filter((feet) => feet[0])
      : pairUp(given ?? namedFeet(joints));
  // The model may be lying down, or not yet turned upright, so the world's up is only the first guess.
  const axes = [...AXES].sort((a, b) => b.dot(guess) - a.dot(guess));
  for (const shaped of given ? [false] : [false, true]) {
    for (const up of shaped || named[0] ? axes : []) {
      const { measure, stands, byShape } = surveyBody(joints, up);
      const pairs = shaped
        ? byShape()
        : named.filter(([a, b]) => !a.path.includes(b) && !b.path.includes(a)).map((feet) => measure(feet));
      // The lowest, since a raptor's hands may be called front feet.
      const main = least(pairs.filter(stands), ({ floor }) => (given ? 0 : floor));
      if (!main) continue;
      if (given) return describe(joints, pairs, up, ahead, sided);
      // Forefeet are often called hands. They stand on the same floor, under shoulders well clear of the hips.
      const forward = squareTo(main, up);
      const apart = (a: Joint[], b: Joint[]) => Math.abs(middle(a).sub(middle(b)).dot(forward)) / main.length;
      const other = [...pairs, ...byShape()].find(
        (pair) =>
          Math.abs(pair.floor - main.floor) < 0.2 * Math.max(main.length, pair.length) &&
          apart(pair.feet, main.feet) > 0.5 &&
          !pair.feet.some(({ skin }) =>
            main.feet.some((foot) => hasSkin(foot) && foot.skin.intersectsBox(skin)),
          ) &&
          (isLoose(pair) ? hasSkin(pair.feet[0]) : isLoose(main) || apart(pair.hips, main.hips) > 0.4),
      );
      return describe(joints, other ? [main, other] : [main], up, ahead);
    }
  }
  return undefined;
}
