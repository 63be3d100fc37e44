import type { Plugin } from 'vite';

const FOR_TESTS = '\0three-for-tests';

/**
 * Lends the tests what they build their scenes with, and the oldest three lacks. The library's sources get none of it.
 *
 * The `BatchedMesh` is r160's, whose private ranges the library reads. three-mesh-bvh needs one too, in extensions
 * that the library's build leaves out.
 */
export function forTestsPlugin(): Plugin {
  return {
    name: 'footfall:three-for-tests',
    enforce: 'pre',
    resolveId(source, importer = '') {
      const isLent = /\/test\/(library|support|sandbox)\/|\/ExtensionUtilities\.js$/.test(importer);
      return source === 'three-oldest' && isLent ? FOR_TESTS : null;
    },
    load(id) {
      if (id !== FOR_TESTS) return null;
      return `export * from 'three-oldest'; export { BatchedMesh } from 'three-160/src/objects/BatchedMesh.js';`;
    },
    transform(code, id) {
      if (!id.endsWith('/utils/BufferGeometryUtils.js')) return null;
      return `${code}\nexport { mergeBufferGeometries as mergeGeometries };`;
    },
  };
}
