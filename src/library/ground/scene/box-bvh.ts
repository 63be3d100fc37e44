// The only file that touches three-mesh-bvh. It reads the packed nodes of the version that the package bundles.
import { BVH } from 'three-mesh-bvh';
import type { RaySegment } from './ray-segment.js';

/** Writes an item's least x, y and z at `at`, then its greatest. */
export type WriteBox = (item: number, boxes: Float32Array, at: number) => void;

export type Search = (segment: RaySegment, visit: (item: number) => void) => void;

/** A node is six bounds, then its right child or first item, then its axis or its count and this flag. */
const NODE_WORDS = 8;
const LEAF = 0xffff;
const LEAF_ITEMS = 4;

interface Built {
  _roots: ArrayBuffer[];
  init(options: object): void;
}

/** A bounding volume hierarchy over any items that have boxes. It sorts `items`, and knows no geometry. */
export function buildBvh(items: Uint32Array, writeBox: WriteBox): Search {
  const bvh = Object.assign(new BVH(), {
    primitiveBuffer: items,
    primitiveBufferStride: 1,
    getRootRanges: () => [{ offset: 0, count: items.length }],
    writePrimitiveBounds: (place: number, boxes: Float32Array, at: number) =>
      writeBox(items[place], boxes, at),
  }) as unknown as Built;
  bvh.init({ verbose: false, targetLeafSize: LEAF_ITEMS });
  const bounds = new Float32Array(bvh._roots[0]);
  const words = new Uint32Array(bvh._roots[0]);

  // The library's `shapecast` makes closures on every call and a box for every node.
  function descend(node: number, segment: RaySegment, visit: (item: number) => void): void {
    if (!segment.intersectsBox(bounds, node)) return;
    const link = words[node + 6];
    const kind = words[node + 7];
    if (kind >>> 16 === LEAF) {
      for (let at = link; at < link + (kind & LEAF); at++) visit(items[at]);
      return;
    }
    const left = node + NODE_WORDS;
    const right = node + NODE_WORDS * link;
    const isForward = (kind === 0 ? segment.delta.x : kind === 1 ? segment.delta.y : segment.delta.z) >= 0;
    descend(isForward ? left : right, segment, visit);
    descend(isForward ? right : left, segment, visit);
  }
  return (segment, visit) => descend(0, segment, visit);
}
