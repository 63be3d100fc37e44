import type { Object3D } from 'three';
import { suggest } from '../../core/files/suggest.js';
import { textOf } from '../../core/fold-name.js';
import { isUnder } from '../../core/scene-graph.js';
import { type MatrixOf, worldMatrixOf } from '../../ground/geometry/world-matrix.js';
import { findAnatomy } from './anatomy.js';
import { isNamedFoot, namedSide } from './bone-names.js';
import { type BoneContact, createLegTracker, type LegTracker } from './leg-tracker.js';
import { isBone, isSkinned, restPose } from './rest-pose.js';

/** Bones or their names: a list, or a record with the keys `left`, `right`, `frontLeft` and `frontRight`. */
export type FeetOption = readonly (string | Object3D)[] | Readonly<Record<string, string | Object3D>>;

const KEYS = ['left', 'right', 'frontLeft', 'frontRight'];

function nodesOf(model: Object3D): Object3D[] {
  const nodes: Object3D[] = [];
  model.traverse((node) => nodes.push(node));
  return nodes;
}

/** Whether it has bones, or rigid parts that are named as a left and a right foot. */
export function hasSkeleton(model: Object3D): boolean {
  const nodes = nodesOf(model);
  return (
    nodes.some((node) => isBone(node) || isSkinned(node)) ||
    [1, -1].every((side) => nodes.some((node) => isNamedFoot(node) && namedSide(node) === side))
  );
}

/** Finds a model's feet, and calls `listener` when each lands. Returns the reason as a string if there are none. */
export function findLegs(
  model: Object3D,
  feet: FeetOption | undefined,
  listener: (contact: BoneContact) => void,
  matrixOf: MatrixOf = worldMatrixOf,
): LegTracker | string {
  const own = nodesOf(model);
  const skins = own
    .filter(isSkinned)
    .filter(({ skeleton }) => skeleton?.bones[0])
    .sort((a, b) => b.skeleton.bones.length - a.skeleton.bones.length);
  const all = [...new Set([...skins.flatMap(({ skeleton }) => skeleton.bones), ...own])];

  // The reference node is what the app moves and clips do not: just above the armature, if that is within the model.
  let reference: Object3D | null = skins[0] ?? model;
  while (reference && (isBone(reference) || !isUnder(skins[0]?.skeleton.bones[0] ?? model, reference)))
    reference = reference.parent;
  if (reference && reference !== model && isUnder(reference, model)) reference = reference.parent;
  const nodes = all.filter((node) => !reference || isUnder(node, reference));

  const isOrdered = !!feet && !Array.isArray(feet);
  const count = Object.keys(feet ?? []).length;
  const wanted = isOrdered ? KEYS.slice(0, count).map((key) => (feet as Record<string, unknown>)[key]) : feet;
  const given: Object3D[] = [];
  if (wanted) {
    const list = wanted as unknown[];
    if (!count || count % 2 || new Set(list.filter(Boolean)).size < count)
      return `"feet" must be a list of two or four bones, or have the keys ${KEYS.join(', ')} (the last two are optional).`;
    const parts = nodes.filter((node) => !isSkinned(node));
    for (const foot of list) {
      const node = parts.find((each) => [each, each.name, each.userData?.name].includes(foot));
      if (node) given.push(node);
      else if (typeof foot !== 'string') return '"feet" has something that is no part of the model.';
      else
        return `"feet" names "${foot}", which the model lacks. ${suggest(foot, parts.map(({ name }) => textOf(name)).filter(Boolean))}`;
    }
    if (given.some((a, i) => given.some((b, k) => i !== k && isUnder(b, a))))
      return '"feet" has two bones of one leg.';
  }

  // A bind pose can be nonsense, and then the present pose must do.
  for (const boundSkins of [skins, []]) {
    const joints = restPose(reference, nodes, boundSkins);
    const chosen = wanted && given.flatMap((node) => joints.filter((joint) => joint.node === node));
    const anatomy = joints[0] && findAnatomy(joints, matrixOf, chosen, isOrdered);
    if (anatomy) return createLegTracker(reference, anatomy, listener, matrixOf);
  }
  return wanted
    ? '"feet" are not at the bottom of the model, under its body.'
    : 'No bones are named or shaped like feet. Name them with the "feet" option.';
}
