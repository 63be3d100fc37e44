import { Matrix4, type Object3D, type SkinnedMesh } from 'three';
import { isUnder } from '../../core/scene-graph.js';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import { isBone, isSkinned, rootBoneOf } from './rest-pose.js';

/** One body of a model, which may also hold a rider, a pet or a rigged coat. */
export interface Body {
  /** What the app moves and clips do not. */
  reference: Object3D | null;
  nodes: Object3D[];
  /** Those with most bones first. */
  skins: SkinnedMesh[];
}

/** A body whose lowest bone is over another's by this fraction of that one's height is carried by it. */
const CARRIED_FRACTION = 0.25;

const matrix = new Matrix4();

export function nodesOf(model: Object3D): Object3D[] {
  const nodes: Object3D[] = [];
  model.traverse((node) => nodes.push(node));
  return nodes;
}

/** Groups the skins that hang from the same root bones. */
function familiesOf(skins: SkinnedMesh[]): { roots: Object3D[]; skins: SkinnedMesh[] }[] {
  const families: { roots: Object3D[]; skins: SkinnedMesh[] }[] = [];
  for (const skin of skins) {
    const roots = [...new Set(skin.skeleton.bones.filter(Boolean).map(rootBoneOf))];
    const family = families.find((each) => roots.some((root) => each.roots.includes(root)));
    if (family) family.skins.push(skin);
    else families.push({ roots, skins: [skin] });
  }
  return families;
}

/** Just above the armature, if that is within the model. */
function referenceOf(model: Object3D, skin: SkinnedMesh | undefined): Object3D | null {
  let reference: Object3D | null = skin ?? model;
  while (reference && (isBone(reference) || !isUnder(skin?.skeleton.bones[0] ?? model, reference)))
    reference = reference.parent;
  return reference && reference !== model && isUnder(reference, model) ? reference.parent : reference;
}

/** The bodies of a model, the likeliest to be the one that walks first: a mount before its rider. */
export function bodiesOf(model: Object3D, matrixOf: MatrixOf): Body[] {
  const own = nodesOf(model);
  const families = familiesOf(
    own
      .filter(isSkinned)
      .filter(({ skeleton }) => skeleton?.bones[0])
      .sort((a, b) => b.skeleton.bones.length - a.skeleton.bones.length),
  );
  const bodies = families.map(({ roots, skins }) => {
    const reference = referenceOf(model, skins[0]);
    const bones = skins.flatMap(({ skeleton }) => skeleton.bones).filter(Boolean);
    // What it hangs from stays, as the way up to the reference.
    const others = families.flatMap((other) => (other.roots === roots ? [] : other.roots));
    const apart = others.filter((root) => !isUnder(roots[0], root));
    const isOwn = (node: Object3D): boolean =>
      (!reference || isUnder(node, reference)) && !apart.some((root) => isUnder(node, root));
    const heights = families[1] ? bones.map((bone) => matrixOf(bone, matrix).elements[13]) : [];
    return {
      body: { reference, nodes: [...new Set([...bones, ...own])].filter(isOwn), skins },
      isHung: apart.length < others.length,
      low: Math.min(...heights),
      high: Math.max(...heights),
    };
  });
  const rankOf = ({ isHung, low }: (typeof bodies)[number]): number =>
    Number(isHung || bodies.some((other) => low - other.low > CARRIED_FRACTION * (other.high - other.low)));
  const ranked = bodies.map((each) => ({ ...each, rank: rankOf(each) })).sort((a, b) => a.rank - b.rank);
  const reference = referenceOf(model, undefined);
  // A mount may be made of plain parts.
  const roots = families.flatMap((family) => family.roots);
  const plain = {
    reference,
    nodes: own.filter((node) => !roots.some((root) => isUnder(node, root))),
    skins: [],
  };
  return [...ranked.map(({ body }) => body), plain];
}
