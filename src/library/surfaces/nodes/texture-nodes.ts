import type { Texture } from 'three';

type TextureNode = { name?: string; value: Texture };

const MAX_NODES = 500;

/** Every node that holds a texture, in the graph under `root`. */
export function textureNodesUnder(root: object): TextureNode[] {
  const nodes = new Set([root]);
  // A set's iterator also visits what is added on the way.
  for (const node of nodes) {
    if (nodes.size > MAX_NODES) break;
    for (const child of Object.values(node).flat()) if (child?.isNode) nodes.add(child);
  }
  return [...nodes].filter((node): node is TextureNode => 'isTextureNode' in node);
}
