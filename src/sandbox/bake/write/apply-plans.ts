import type { GLTF } from '@gltf-transform/core';
import { keyOf, type MeshPlan, type NodePlan, type Piece } from '../plan.js';
import { copyChannels } from './copy-channels.js';
import { createDocuments, type Documents, type LoadDraco } from './documents.js';
import { withTags } from './extras.js';
import { append, dracoOf, type GltfFile, type GltfJson, primitivesOf } from './gltf-file.js';
import { splitInstances } from './split-instances.js';
import { splitPrimitive } from './split-primitive.js';
import { type MaterialUse, tagMaterials } from './tag-materials.js';

/** Writes the plans into a file. It awaits `pause` often, with its progress. */
export async function applyPlans(
  file: GltfFile,
  plans: NodePlan[],
  loadDraco: LoadDraco,
  pause: (progress: number) => Promise<void> | undefined,
): Promise<void> {
  const { json } = file;
  const { nodes = [], meshes = [] } = json;
  const documents = createDocuments(file, loadDraco);
  const dracoViews = dracoViewsOf(json);
  const viewCount = file.views.length;
  const planOf = new Map<number, MeshPlan>();
  for (const { node, meshes: kinds, surface } of plans) {
    const lists = kinds.flatMap(({ instances }) => (instances ? [instances] : []));
    const holders = lists.length > 0 ? await splitInstances(json, documents, node, lists) : [node];
    for (const [at, { plan }] of kinds.entries()) planOf.set(holders[at], plan);
    if (surface && !nodes[node].children?.length)
      nodes[node].extras = withTags(nodes[node].extras, { surface });
  }

  const sources = structuredClone(meshes);
  const made = sources.map(() => new Map<string, number>());
  const uses: MaterialUse[] = [];
  for (const [index, node] of nodes.entries()) {
    const { mesh: original } = node;
    if (original === undefined) continue;
    // A node of another scene has no plan.
    const plan = sources[original].primitives.map((_, at) => planOf.get(index)?.[at] ?? []);
    const key = keyOf(plan);
    node.mesh = made[original].get(key);
    if (node.mesh === undefined) {
      node.mesh =
        made[original].size === 0 ? original : append(json, 'meshes', structuredClone(sources[original]));
      if (node.mesh !== original) copyChannels(json, 'meshes', original, node.mesh);
      made[original].set(key, node.mesh);
      uses.push(...(await cutMesh(json, documents, meshes[node.mesh], plan)));
    }
    tagNode(node, plan);
    await pause(index / nodes.length);
  }
  tagMaterials(json, uses);
  const kept = dracoViewsOf(json);
  for (const view of dracoViews)
    if (!kept.has(view) && file.views.length > viewCount) moveLastView(file, view);
}

/** A primitive keeps its place, and the pieces that are cut from it go after all the others. */
async function cutMesh(
  json: GltfJson,
  documents: Documents,
  { primitives }: GLTF.IMesh,
  plan: MeshPlan,
): Promise<MaterialUse[]> {
  const uses: MaterialUse[] = [];
  for (const [at, pieces] of plan.entries()) {
    const lists = pieces.flatMap(({ indices }) => (indices ? [indices] : []));
    const cut =
      lists.length > 0 ? await splitPrimitive(json, documents, primitives[at], lists) : [primitives[at]];
    primitives[at] = cut[0];
    primitives.push(...cut.slice(1));
    for (const [place, primitive] of cut.entries()) {
      if (cut.length > 1) primitive.extras = { pieceOf: at, ...withTags(primitive.extras, {}) };
      if (pieces[place]) writeCells(json, primitive, pieces[place]);
      uses.push({ primitive, tags: pieces[place]?.tags });
    }
  }
  return uses;
}

function writeCells(json: GltfJson, primitive: GLTF.IMeshPrimitive, { cells, indices }: Piece): void {
  if (!cells && primitive.extras?.surfaceCells === undefined) return;
  const { surfaceCells: _earlier, ...extras } = withTags(primitive.extras, {});
  primitive.extras = { ...extras, surfaceCells: cells };
  if (indices) return;
  // three gives primitives of the same accessors one geometry, and so the `extras` of the first.
  const copy = (accessor: number): number =>
    append(json, 'accessors', { ...(json.accessors ?? [])[accessor] });
  if (primitive.indices === undefined) primitive.attributes.POSITION = copy(primitive.attributes.POSITION);
  else primitive.indices = copy(primitive.indices);
}

/** A ray in another engine finds the node first. One with children is left, since they would inherit its tag. */
function tagNode(node: GLTF.INode, plan: MeshPlan): void {
  const surfaces = new Set(
    plan.flatMap((pieces) => (pieces.length > 0 ? pieces.map(({ tags }) => tags.surface) : [undefined])),
  );
  const [surface] = surfaces;
  if (surface && surfaces.size === 1 && !node.children?.length)
    node.extras = withTags(node.extras, { surface });
}

const dracoViewsOf = (json: GltfJson): Set<number> =>
  new Set(primitivesOf(json).flatMap((primitive) => dracoOf(primitive)?.bufferView ?? []));

/** Puts the view that was added last in the place of one that is no longer used. */
function moveLastView({ json, views }: GltfFile, place: number): void {
  const { bufferViews = [], accessors = [] } = json;
  const last = views.length - 1;
  for (const list of [views, bufferViews] as unknown[][]) list[place] = list.pop();
  for (const holder of [...accessors, ...primitivesOf(json).map(dracoOf)])
    if (holder?.bufferView === last) holder.bufferView = place;
}
