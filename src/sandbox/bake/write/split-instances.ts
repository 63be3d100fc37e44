import type { GLTF } from '@gltf-transform/core';
import { copyChannels } from './copy-channels.js';
import type { Documents } from './documents.js';
import { append, type GltfJson } from './gltf-file.js';
import { pickElements } from './pick-elements.js';

const INSTANCING = 'EXT_mesh_gpu_instancing';

/** Leaves a node the first list of its instances, and gives it a child for each other. Gives all their indices. */
export async function splitInstances(
  json: GltfJson,
  documents: Documents,
  index: number,
  lists: number[][],
): Promise<number[]> {
  const node = (json.nodes as GLTF.INode[])[index];
  const instancing = node.extensions?.[INSTANCING] as { attributes: Record<string, number> };
  const { attributes } = instancing;
  const nodes: number[] = [];
  for (const instances of lists) {
    const picked: Record<string, number> = {};
    for (const [name, accessor] of Object.entries(attributes))
      picked[name] = await pickInstances(json, documents, accessor, instances);
    if (nodes.length === 0) {
      instancing.attributes = picked;
      nodes.push(index);
      continue;
    }
    const name = node.name && `${node.name}_${nodes.length + 1}`;
    const extensions = { [INSTANCING]: { ...instancing, attributes: picked } };
    const child = append(json, 'nodes', { name, mesh: node.mesh, weights: node.weights, extensions });
    node.children = [...(node.children ?? []), child];
    copyChannels(json, 'nodes', index, child);
    nodes.push(child);
  }
  return nodes;
}

async function pickInstances(
  json: GltfJson,
  documents: Documents,
  accessor: number,
  instances: number[],
): Promise<number> {
  const document = await documents.read({ attributes: { _VALUES: accessor } });
  const [whole] = document.getRoot().listAccessors();
  document.getRoot().listMeshes()[0].listPrimitives()[0].swap(whole, pickElements(whole, instances));
  whole.dispose();
  const [{ attributes }] = await documents.graft(document);
  // It travelled as a vertex attribute, which it is not.
  const { accessors, bufferViews } = json as Required<GltfJson>;
  delete bufferViews[accessors[attributes._VALUES].bufferView as number].target;
  return attributes._VALUES;
}
