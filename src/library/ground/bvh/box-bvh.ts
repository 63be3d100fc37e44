import { type Box3, BufferAttribute, BufferGeometry } from 'three';
import { BVH, MeshBVH } from 'three-mesh-bvh';
import { type WriteBox, writeBox } from './box.js';
import type { RaySegment } from './ray-segment.js';

export type Search = (segment: RaySegment, visit: (item: number) => void) => void;

const LEAF_ITEMS = 4;
const nodeBox = new Float64Array(6);

/**
 * A bounding volume hierarchy over any items that have boxes: triangles or instances. `MeshBVH`
 * is given each box as a flat triangle along its diagonal, so the app's own geometry is never reordered.
 */
export function buildBvh(items: readonly number[], writeItemBox: WriteBox): Search {
  const corners = new Float32Array(6 * items.length);
  const index = new Uint32Array(3 * items.length);
  for (let at = 0; at < items.length; at++) {
    writeItemBox(items[at], corners, 6 * at);
    index.fill(2 * at, 3 * at, 3 * at + 2)[3 * at + 2] = 2 * at + 1;
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(corners, 3))
    .setIndex(new BufferAttribute(index, 1));
  const bvh = new MeshBVH(geometry, { targetLeafSize: LEAF_ITEMS, setBoundingBox: false, verbose: false });

  let segment: RaySegment;
  let visit: (item: number) => void;
  const callbacks = {
    intersectsBounds(box: Box3): boolean {
      writeBox(box, nodeBox, 0);
      return segment.intersectsBox(nodeBox, 0);
    },
    intersectsRange(offset: number, count: number): boolean {
      for (let at = offset; at < offset + count; at++) {
        // Building has sorted the index.
        const place = index[3 * at] / 2;
        if (segment.intersectsBox(corners, 6 * place)) visit(items[place]);
      }
      return false;
    },
  };
  return (nextSegment, nextVisit) => {
    segment = nextSegment;
    visit = nextVisit;
    // `MeshBVH` adds only a triangle callback to this method, and copies the others on every call to do so.
    BVH.prototype.shapecast.call(bvh, callbacks);
  };
}
