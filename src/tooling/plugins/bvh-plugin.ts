import type { Plugin } from 'vite';

/**
 * Importing three-mesh-bvh marks `window`, and warns if another copy has. The library's copy shares nothing with
 * an app's, so it keeps its mark to itself.
 */
export function bvhPlugin(): Plugin {
  return {
    name: 'footfall:bvh',
    transform: {
      filter: { id: /node_modules\/three-mesh-bvh\//, code: 'window.__THREE_MESH_BVH__' },
      handler: (code) => ({ code: code.replace("typeof window !== 'undefined'", 'false'), map: null }),
    },
  };
}
