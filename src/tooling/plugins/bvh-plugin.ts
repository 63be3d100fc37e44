import type { Plugin } from 'vite';

/** The library builds trees with three-mesh-bvh and searches them itself. No bundler drops a class's methods. */
const UNUSED = ['shiftPrimitiveOffsets', 'traverse', 'refit', 'getBoundingBox', 'shapecast', 'bvhcast'].join(
  '|',
);
const UNUSED_METHOD = new RegExp(`^\\t(${UNUSED})\\(.*?^\\t}`, 'gms');
const UNUSED_CALL = new RegExp(`\\.(${UNUSED})\\(`);
const UNUSED_IMPORT = /^import .*'\.\/(cast\/\w+|BVHTraversalHelper)\.js';$/gm;
/** Trees are split at their centres. Any other strategy gets three-mesh-bvh's warning that it is invalid. */
const UNUSED_STRATEGY = /strategy === (SAH|AVERAGE)/g;

/**
 * Trims the library's copy of three-mesh-bvh. Importing it also marks `window`, and warns if another copy has:
 * this one shares nothing with an app's, and leaves no mark.
 */
export function bvhPlugin(): Plugin {
  return {
    name: 'footfall:bvh',
    transform: {
      filter: { code: /three-mesh-bvh|function getOptimalSplit/ },
      handler(code, id) {
        if (id.endsWith('three-mesh-bvh/src/core/BVH.js')) {
          const trimmed = code.replace(UNUSED_METHOD, '').replace(UNUSED_IMPORT, '');
          return { code: trimmed.replace("typeof window !== 'undefined'", 'false'), map: null };
        }
        if (id.endsWith('three-mesh-bvh/src/core/build/splitUtils.js'))
          return { code: code.replace(UNUSED_STRATEGY, 'false'), map: null };
        const call = id.includes('/node_modules/') ? null : UNUSED_CALL.exec(code);
        return call && this.error(`The build drops BVH's ${call[1]}: see src/tooling/plugins/bvh-plugin.ts.`);
      },
    },
  };
}
