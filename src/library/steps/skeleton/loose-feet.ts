// Feet that are plain objects side by side have no bind pose, and may first be seen anywhere in a stride.
import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import { LEG_METRES } from '../motion/gait.js';
import { isNamedFoot, isNamedLeg } from './bone-names.js';
import { bottom, floorUnder, hasSkin, isDetached, isUpright, type LegPair, midpoint } from './leg-pairs.js';
import { isBone, type Joint } from './rest-pose.js';

/** A virtual leg is a person's, kept within these multiples of the width of the stance. */
const VIRTUAL_LEG = { min: 3, max: 6 };
/** Feet that are apart along x by less than this fraction of their distance stand abreast, facing along x. */
const MIN_STANCE_WIDTH = 0.12;

/** From the second foot to the first, without their stride. */
function acrossOf([a, b]: Joint[], up: Vector3): Vector3 {
  const apart = a.position.clone().sub(b.position).projectOnPlane(up);
  if (apart.length() === 0) return apart.setX(LEG_METRES.two / VIRTUAL_LEG.max);
  return Math.abs(apart.x) < MIN_STANCE_WIDTH * apart.length() ? apart : apart.set(apart.x, 0, 0);
}

/** Whether it is a whole leg, which swings from its top. */
const isLeg = (foot: Joint, up: Vector3): boolean =>
  hasSkin(foot) &&
  ((isNamedLeg(foot.node) && !isNamedFoot(foot.node)) ||
    isUpright(foot.position.dot(up) - bottom(foot, up), foot.skin.getSize(new Vector3()).length()));

/** Whether parts of the model are well clear of its feet, and none of them stands over the feet. */
function isLying(feet: Joint[], joints: Joint[], up: Vector3, legLength: number): boolean {
  const offsets = joints
    .filter((joint) => !feet.some((foot) => joint.path.includes(foot) || foot.path.includes(joint)))
    .map(({ position }) => position.clone().sub(midpoint(feet)))
    .filter((offset) => offset.length() > legLength / 2);
  return offsets.length > 0 && !offsets.some((offset) => isUpright(offset.dot(up), offset.length()));
}

/**
 * Frees the measures of loose feet from their pose, and gives them legs if no hips were found over them.
 * Undefined if `up` is not up.
 */
export function fitLooseFeet(pair: LegPair, joints: Joint[], up: Vector3): LegPair | undefined {
  const { feet, hips } = pair;
  const [a, b] = feet;
  if (a.node.parent !== b.node.parent || feet.some(({ node }) => isBone(node))) return pair;

  const across = acrossOf(feet, up);
  if (isLeg(a, up)) return { ...pair, across };
  const length = clamp(LEG_METRES.two, VIRTUAL_LEG.min * across.length(), VIRTUAL_LEG.max * across.length());
  if (isLying(feet, joints, up, length)) return undefined;
  if (isDetached(pair) && !feet.some((foot) => hips[0].path.includes(foot))) return { ...pair, across };
  const floor = floorUnder(a, Math.min(bottom(a, up), bottom(b, up)), length);
  return { feet, hips: feet, floor, length, across, hasVirtualHips: true };
}
