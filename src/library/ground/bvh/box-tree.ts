import { areaOf, clearBox, growBox, hasExtent, type WriteBox } from './box.js';
import { buildBvh, type Search } from './box-bvh.js';
import { RaySegment } from './ray-segment.js';

export const LEAF_ITEMS = 256;
/** A leaf of fewer is searched faster without a `MeshBVH`. */
const FEW_ITEMS = 13;
/** A leaf is a pile if a line through it meets this many of its items, as where a shader is to scatter them. */
const PILE_ITEMS = 32;
const OVERLAP = { samples: 16, most: 64 };

const box = new Float64Array(6);
const probe = new RaySegment();

/** Limits on one search. */
export interface Effort {
  leaves: number;
  piles: number;
  /** Runs `build` if there is time for a leaf's `MeshBVH`. Without one, each of the leaf's items is tried. */
  offer(build: () => void): void;
}

/**
 * A binary tree of boxes over runs of items, whose shape depends only on their number. So it can be fitted to items
 * that have moved, a leaf at a time. Node 1 is the root, and the children of `n` are `2n` and `2n + 1`.
 */
export class BoxTree {
  readonly leafCount: number;
  readonly boxes: Float64Array;
  /** A leaf is fitted if it has this stamp. */
  stamp = 1;
  private readonly firstLeaf: number;
  /** For each leaf: its stamp, a sum of its items' boxes, and whether it is a pile. */
  private readonly notes: Float64Array;
  private readonly bvhs = new Map<number, Search>();
  private readonly count: number;
  private readonly writeBox: WriteBox;
  private readonly order: Uint32Array | undefined;
  private leavesLeft = 0;
  private pilesLeft = 0;

  constructor(count: number, writeBox: WriteBox, order?: Uint32Array) {
    this.count = count;
    this.writeBox = writeBox;
    this.order = order;
    this.leafCount = Math.ceil(count / LEAF_ITEMS);
    this.firstLeaf = 2 ** Math.ceil(Math.log2(this.leafCount || 1));
    this.boxes = new Float64Array(12 * this.firstLeaf);
    this.notes = new Float64Array(3 * this.leafCount);
  }

  /** The first leaf under a node. There are fewer than the last row has room for. */
  private firstLeafOf(node: number): number {
    return (node << (Math.clz32(node) - Math.clz32(this.firstLeaf))) - this.firstLeaf;
  }

  private itemAt(place: number): number {
    return this.order ? this.order[place] : place;
  }

  /** Fits a leaf to its items as they are now. False if it was fitted already. */
  fit(leaf: number): boolean {
    const { boxes, notes } = this;
    if (notes[3 * leaf] === this.stamp) return false;
    let node = this.firstLeaf + leaf;
    let sum = 0;
    let area = 0;
    clearBox(boxes, 6 * node);
    for (let at = leaf * LEAF_ITEMS, end = Math.min(this.count, at + LEAF_ITEMS); at < end; at++) {
      this.writeBox(this.itemAt(at), box, 0);
      if (!hasExtent(box)) continue;
      growBox(boxes, 6 * node, box, 0);
      area += areaOf(box, 0);
      sum =
        1.001 * sum + box[0] + 1.3 * box[1] + 1.7 * box[2] + 2.3 * box[3] + 2.9 * box[4] + Math.PI * box[5];
    }
    notes[3 * leaf + 2] = Number(area > PILE_ITEMS * areaOf(boxes, 6 * node));
    const hasChanged = notes[3 * leaf] === 0 || sum !== notes[3 * leaf + 1];
    notes[3 * leaf] = this.stamp;
    notes[3 * leaf + 1] = sum;
    if (!hasChanged) return true;
    this.bvhs.delete(leaf);
    for (node >>= 1; node > 0; node >>= 1) {
      clearBox(boxes, 6 * node);
      for (let child = 2 * node; child < 2 * node + 2; child++)
        if (this.firstLeafOf(child) < this.leafCount) growBox(boxes, 6 * node, boxes, 6 * child);
    }
    return true;
  }

  /** Visits the leaves that a line meets, roughly in order along it, until `enter` gives false. */
  eachLeaf(segment: RaySegment, enter: (leaf: number) => boolean, node = 1): boolean {
    const { boxes } = this;
    if (!segment.intersectsBox(boxes, 6 * node) || this.firstLeafOf(node) >= this.leafCount) return true;
    if (node >= this.firstLeaf) return enter(node - this.firstLeaf);
    const { x, y, z } = segment.delta;
    const at = 12 * node;
    const ahead =
      x * (boxes[at + 6] - boxes[at]) +
      y * (boxes[at + 7] - boxes[at + 1]) +
      z * (boxes[at + 8] - boxes[at + 2]);
    const near = 2 * node + (ahead < 0 ? 1 : 0);
    return this.eachLeaf(segment, enter, near) && this.eachLeaf(segment, enter, near ^ 1);
  }

  /** How many leaves hold a typical item's corner. It is near 1 when neighbours share leaves. */
  measureOverlap(): number {
    let met = 0;
    let samples = 0;
    for (let sample = 0.5; sample < OVERLAP.samples; sample++) {
      this.writeBox(this.itemAt(Math.floor((sample * this.count) / OVERLAP.samples)), box, 0);
      if (!hasExtent(box)) continue;
      const most = met + OVERLAP.most;
      samples++;
      this.eachLeaf(probe.setAround({ x: box[0], y: box[1], z: box[2] }, 0), () => ++met < most);
    }
    return met / (samples || 1);
  }

  search(segment: RaySegment, visit: (item: number) => void, effort: Effort): void {
    this.leavesLeft = effort.leaves;
    this.pilesLeft = effort.piles;
    if (this.leafCount === 1) this.searchLeaf(0, segment, visit, effort);
    else this.eachLeaf(segment, (leaf) => this.searchLeaf(leaf, segment, visit, effort));
  }

  private searchLeaf(
    leaf: number,
    segment: RaySegment,
    visit: (item: number) => void,
    effort: Effort,
  ): boolean {
    if (this.notes[3 * leaf + 2] && this.pilesLeft-- <= 0) return true;
    if (this.leavesLeft-- <= 0) return false;
    const start = leaf * LEAF_ITEMS;
    const end = Math.min(this.count, start + LEAF_ITEMS);
    const hasBvh = end - start >= FEW_ITEMS && this.notes[3 * leaf] === this.stamp;
    if (hasBvh && !this.bvhs.has(leaf)) effort.offer(() => this.build(leaf, start, end));
    const bvh = hasBvh && this.bvhs.get(leaf);
    if (bvh) bvh(segment, visit);
    else {
      for (let at = start; at < end; at++) {
        this.writeBox(this.itemAt(at), box, 0);
        if (segment.intersectsBox(box, 0) && hasExtent(box)) visit(this.itemAt(at));
      }
    }
    return true;
  }

  private build(leaf: number, start: number, end: number): void {
    const items: number[] = [];
    for (let at = start; at < end; at++) {
      this.writeBox(this.itemAt(at), box, 0);
      // A broken vertex would spoil every box above it.
      if (hasExtent(box)) items.push(this.itemAt(at));
    }
    this.bvhs.set(leaf, items.length > 0 ? buildBvh(items, this.writeBox) : () => {});
  }
}
