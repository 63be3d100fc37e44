import type { Object3D } from 'three';
import { suggest } from '../../core/files/suggest.js';
import { textOf } from '../../core/fold-name.js';
import { isUnder } from '../../core/scene-graph.js';
import { type MatrixOf, worldMatrixOf } from '../../ground/geometry/world-matrix.js';
import { type Body, bodiesOf, nodesOf } from './bodies.js';
import { isNamedFoot, isNamedLeg, namedSide } from './bone-names.js';
import { findAnatomy } from './find-anatomy.js';
import { type BoneContact, createLegTracker, type LegTracker } from './leg-tracker.js';
import { isBone, isSkinned, restPose } from './rest-pose.js';

/** Bones or their names: a list, or a record with the keys `left`, `right`, `frontLeft` and `frontRight`. */
export type FeetOption = readonly (string | Object3D)[] | Readonly<Record<string, string | Object3D>>;

const KEYS = ['left', 'right', 'frontLeft', 'frontRight'];

/** Whether it has bones, or rigid parts that are named as a left and a right foot or leg. */
export function hasSkeleton(model: Object3D): boolean {
  const nodes = nodesOf(model);
  return nodes.some((node) => isBone(node) || isSkinned(node)) || hasNamedLimbs(nodes);
}

function hasNamedLimbs(nodes: Object3D[]): boolean {
  const limbs = nodes.filter((node) => isNamedFoot(node) || isNamedLeg(node));
  return [1, -1].every((side) => limbs.some((node) => namedSide(node) === side));
}

const partOf = ({ nodes }: Body, foot: unknown): Object3D | undefined =>
  nodes.find((each) => !isSkinned(each) && [each, each.name, each.userData?.name].includes(foot));

/** The nodes that `feet` names in each body that has them all, or what is wrong with it. */
function findGiven(bodies: Body[], feet: FeetOption): Map<Body, Object3D[]> | string {
  const count = Object.keys(feet).length;
  const list: unknown[] = Array.isArray(feet)
    ? feet
    : KEYS.slice(0, count).map((key) => (feet as Record<string, unknown>)[key]);
  if (!count || count % 2 || new Set(list.filter(Boolean)).size < count)
    return `"feet" must be a list of two or four bones, or of more pairs, or have the keys ${KEYS.join(', ')} (the last two are optional).`;
  const missing = list.find((foot) => !bodies.some((body) => partOf(body, foot)));
  if (typeof missing === 'string') {
    const names = bodies.flatMap(({ nodes }) =>
      nodes.filter((node) => !isSkinned(node)).map(({ name }) => textOf(name)),
    );
    return `"feet" names "${missing}", which the model lacks. ${suggest(missing, names.filter(Boolean))}`;
  }
  if (missing) return '"feet" has something that is no part of the model.';
  const given = new Map<Body, Object3D[]>();
  for (const body of bodies) {
    const nodes = list.flatMap((foot) => partOf(body, foot) ?? []);
    if (nodes.some((a, i) => nodes.some((b, k) => i !== k && isUnder(b, a))))
      return '"feet" has two bones of one leg.';
    if (nodes.length === count) given.set(body, nodes);
  }
  return given.size > 0 ? given : '"feet" has bones of two different skeletons.';
}

/** Finds a model's feet, and calls `listener` when each lands. Returns the reason as a string if there are none. */
export function findLegs(
  model: Object3D,
  feet: FeetOption | undefined,
  listener: (contact: BoneContact) => void,
  matrixOf: MatrixOf = worldMatrixOf,
): LegTracker | string {
  const bodies = bodiesOf(model, matrixOf);
  const given = feet === undefined ? undefined : findGiven(bodies, feet);
  if (typeof given === 'string') return given;
  const isOrdered = !!feet && !Array.isArray(feet);
  for (const body of given?.keys() ?? bodies) {
    const { reference, nodes, skins } = body;
    // What is left beside a skeleton is mostly its markers and hit boxes.
    if (!given && !skins[0] && bodies[1] && !hasNamedLimbs(nodes)) continue;
    // A bind pose can be nonsense, and then the present pose must do.
    for (const boundSkins of skins[0] ? [skins, []] : [[]]) {
      const joints = restPose(reference, nodes, boundSkins);
      const chosen = given?.get(body)?.flatMap((node) => joints.filter((joint) => joint.node === node));
      const anatomy = joints[0] && findAnatomy(joints, matrixOf, chosen, isOrdered);
      if (anatomy) return createLegTracker(reference, anatomy, listener, matrixOf);
    }
  }
  return given
    ? '"feet" are not at the bottom of the model, under its body.'
    : 'No bones are named or shaped like feet. Name them with the "feet" option.';
}
