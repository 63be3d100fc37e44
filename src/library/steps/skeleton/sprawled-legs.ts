// The legs of an insect, a spider or a lizard stand out from the body, and their knees may be its highest points.
import { Box3, Vector3 } from 'three';
import type { Anatomy } from './anatomy.js';
import { isNamedHelper, isNamedOtherPart, namedSide } from './bone-names.js';
import { bottom, hasSkin, hasStrayOrigin } from './leg-pairs.js';
import { inSpaceOf, type Joint } from './rest-pose.js';

interface Limb {
  foot: Joint;
  tip: Vector3;
}

/** Fractions of the body's largest size: how far a tip is to its side and from another, above the floor, and from its twin's mirror image. */
const TIP = { minAside: 0.08, minApart: 0.06, maxHeight: 0.15, maxAskew: 0.2 };
/** A leg reaches at least this fraction as far to the side as most do. Fangs and feelers reach less. */
const MIN_REACH_FRACTION = 0.4;
/** The feet of a creature that is not named as one spread at least this fraction of its height, which a skirt does not. */
const MIN_SPREAD_FRACTION = 0.6;
/** Such a creature strides as would legs of this fraction of its reach. */
const LEG_FRACTION = 0.7;
const MAX_LEGS = 32;

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The far end of a limb's last part, whose joint is at the near end. */
function tipOf(joint: Joint, up: Vector3): Vector3 {
  if (!hasSkin(joint)) return joint.position.clone();
  const { position } = hasStrayOrigin(joint) ? (joint.path.at(-2) ?? joint) : joint;
  const tip = joint.skin.getCenter(new Vector3()).multiplyScalar(2).sub(position);
  joint.skin.clampPoint(tip, tip);
  return tip.addScaledVector(up, bottom(joint, up) - tip.dot(up));
}

/** The limbs that end near the floor, well to one side, and opposite another. */
function findLimbs(ends: Limb[], bounds: Box3, up: Vector3, left: Vector3): Limb[] {
  const size = Math.max(...bounds.getSize(new Vector3()).toArray());
  const middle = bounds.getCenter(new Vector3());
  const sideOf = ({ tip }: Limb): number => tip.dot(left) - middle.dot(left);
  const heightOf = ({ tip }: Limb): number => tip.dot(up);
  const isCentral = ({ foot: { skin } }: Limb): boolean =>
    skin.min.dot(left) < middle.dot(left) && skin.max.dot(left) > middle.dot(left);
  const outer = ends.filter((limb) => Math.abs(sideOf(limb)) > TIP.minAside * size && !isCentral(limb));
  outer.sort((a, b) => heightOf(a) - heightOf(b));
  const low: Limb[] = [];
  for (const limb of outer) {
    // Toes, or a shin over a loose foot, are one leg with what is lowest there.
    const isApart = low.every((lower) => {
      const gap = lower.tip.clone().sub(limb.tip).projectOnPlane(up).length();
      const isAtAnkle = lower.foot.path.some(
        ({ position }) => position.distanceTo(limb.tip) < TIP.minApart * size,
      );
      return !isAtAnkle && gap > TIP.minApart * size + heightOf(limb) - heightOf(lower);
    });
    if (isApart && heightOf(limb) - heightOf(outer[0]) < TIP.maxHeight * size) low.push(limb);
  }
  const reach = median(low.map((limb) => Math.abs(sideOf(limb))));
  return low.filter((limb) => {
    const image = limb.tip.clone().addScaledVector(left, -2 * sideOf(limb));
    const isPaired = low.some(
      (other) => other.tip.distanceTo(image) < TIP.maxAskew * size && sideOf(other) * sideOf(limb) < 0,
    );
    return isPaired && Math.abs(sideOf(limb)) > MIN_REACH_FRACTION * reach;
  });
}

function build(limbs: Limb[], bounds: Box3, up: Vector3, axis: Vector3, ahead: Vector3): Anatomy {
  const centre = limbs.reduce((sum, { tip }) => sum.add(tip), new Vector3()).divideScalar(limbs.length);
  const offsetOf = ({ tip }: Limb): Vector3 => tip.clone().sub(centre);
  const votes = limbs.reduce((sum, limb) => sum + namedSide(limb.foot.node) * offsetOf(limb).dot(axis), 0);
  const forward = new Vector3().crossVectors(axis, up);
  const sign = Math.sign(votes || forward.dot(ahead)) || 1;
  forward.multiplyScalar(sign);
  const floor = Math.min(...limbs.map(({ tip }) => tip.dot(up)));
  const height = (bounds.getCenter(new Vector3()).dot(up) - floor) ** 2;
  const length = LEG_FRACTION * Math.sqrt(height + median(limbs.map((limb) => offsetOf(limb).lengthSq())));
  const shared = limbs[0].foot.path.filter((joint) => limbs.every(({ foot }) => foot.path.includes(joint)));
  const trunk = shared.at(-1) ?? limbs[0].foot.path[0];
  return {
    legs: limbs.map((limb) => ({
      foot: limb.foot.node,
      hip: trunk.node,
      left: sign * offsetOf(limb).dot(axis) > 0,
      named: votes !== 0,
      front: offsetOf(limb).dot(forward) > TIP.minApart * length,
      points: [inSpaceOf(limb.foot, limb.tip), inSpaceOf(limb.foot, limb.tip)],
      heights: [0, 0],
    })),
    trunk: trunk.node,
    forward: inSpaceOf(trunk, forward.setLength(length).add(trunk.position)),
    up: inSpaceOf(trunk, up.clone().setLength(length).add(trunk.position)),
    hipOffset: 1 - (trunk.position.dot(up) - floor) / length,
    isSprawled: true,
  };
}

/** Finds at least `least` legs that stand around a body: the `given` feet, or else by shape. */
export function findSprawledLegs(
  joints: Joint[],
  up: Vector3,
  ahead: Vector3,
  least: number,
  given?: Joint[],
): Anatomy | undefined {
  const skinned = joints.some(hasSkin);
  const isSolid = (joint: Joint): boolean => (skinned ? hasSkin(joint) : !isNamedHelper(joint.node));
  const feet =
    given ??
    joints.filter(
      (joint) => isSolid(joint) && !joint.children.some(isSolid) && !isNamedOtherPart(joint.node),
    );
  if (feet.length < least) return undefined;
  const ends = feet.map((foot) => ({ foot, tip: tipOf(foot, up) }));
  const bounds = skinned ? joints[0].skin : new Box3().setFromPoints(ends.map(({ tip }) => tip));
  const middle = bounds.getCenter(new Vector3());
  const tall = Math.abs(bounds.getSize(new Vector3()).dot(up));
  const level = [0, 2, 1]
    .map((axis) => new Vector3().setComponent(axis, 1))
    .filter((axis) => axis.dot(up) === 0);
  const [best] = level
    .map((axis) => {
      const limbs = given ? ends : findLimbs(ends, bounds, up, axis);
      const sides = limbs.reduce(
        (sum, { foot, tip }) => sum + namedSide(foot.node) * Math.sign(tip.clone().sub(middle).dot(axis)),
        0,
      );
      return { axis, limbs, sides: Math.abs(sides) };
    })
    .filter(({ limbs }) => given || (limbs.length >= least && limbs.length <= MAX_LEGS))
    .sort((a, b) => b.sides - a.sides || b.limbs.length - a.limbs.length);
  if (!best) return undefined;
  const spread = new Box3()
    .setFromPoints(best.limbs.map(({ tip }) => tip))
    .getSize(new Vector3())
    .length();
  return given || spread > MIN_SPREAD_FRACTION * tall
    ? build(best.limbs, bounds, up, best.axis, ahead)
    : undefined;
}
