import { Box3 } from 'three';
import { resume, type SharedWork } from '../../core/shared-work.js';
import type { WriteBox } from './box.js';
import { BoxTree, type Effort } from './box-tree.js';
import type { RaySegment } from './ray-segment.js';
import { sortItems } from './sort-items.js';

/** A tree of no more is searched well enough in any order. */
const FEW_LEAVES = 4;
/** Leaves to a point (see `measureOverlap`): what is good, and what is too slow to search until it is sorted. */
const OVERLAP = { good: 3, useless: 16 };
/** How many leaves one search may enter. */
const MOST_LEAVES = { sorted: 512, unsorted: 24 };
const LEAVES_BETWEEN_PAUSES = 4;

/**
 * Finds the items near a line: triangles or instances, which are read as they are at the time. All its long work is in
 * short steps. Once fitted, it serves in the order that the items are stored in, and then better when it is sorted.
 */
export class BoxIndex {
  readonly count: number;
  /** As far as it is fitted. */
  readonly bounds = new Box3();
  /** Whether sorting would make searches faster, or possible. */
  needsSort = false;
  private readonly writeBox: WriteBox;
  private readonly effort: Effort;
  private tree: BoxTree;
  private sorting: SharedWork<BoxTree> | undefined = undefined;
  /** The overlap that the last sort left. */
  private sortedOverlap = 0;
  private nextLeaf = 0;
  private unfitted: number;

  constructor(count: number, writeBox: WriteBox, effort: Partial<Effort> = {}) {
    this.count = count;
    this.writeBox = writeBox;
    this.effort = { leaves: MOST_LEAVES.sorted, piles: Infinity, offer: (build) => build(), ...effort };
    this.tree = new BoxTree(count, writeBox);
    this.unfitted = this.tree.leafCount;
  }

  get isSearchable(): boolean {
    return this.effort.leaves > 0;
  }

  search(segment: RaySegment, visit: (item: number) => void): void {
    this.tree.search(segment, visit, this.effort);
  }

  /** Says that items may have moved. */
  invalidate(): void {
    this.tree.stamp++;
    this.unfitted = this.tree.leafCount;
  }

  /** Fits it to the items, first along the lines `near`. Another call takes over where one was abandoned. */
  *fit(near?: () => RaySegment[]): Generator<void> {
    if (this.unfitted === 0) return;
    let fitted = 0;
    for (const segment of near && this.unfitted > LEAVES_BETWEEN_PAUSES ? near() : []) {
      const leaves: number[] = [];
      this.tree.eachLeaf(segment, (leaf) => leaves.push(leaf) < MOST_LEAVES.sorted);
      for (const leaf of leaves) if (this.fitLeaf(leaf) && ++fitted % LEAVES_BETWEEN_PAUSES === 0) yield;
    }
    // One lap at most, since items may never rest.
    for (let left = this.tree.leafCount; left > 0 && this.unfitted > 0; left--) {
      const leaf = this.nextLeaf++ % this.tree.leafCount;
      // A lap may be shared among fits that are each abandoned.
      if (leaf === 0 && this.nextLeaf > 1) this.judge();
      if (this.fitLeaf(leaf) && ++fitted % LEAVES_BETWEEN_PAUSES === 0) yield;
    }
    this.judge();
  }

  /** Sorts it, if it `needsSort`. The old order serves meanwhile. */
  *sort(): Generator<void> {
    if (!this.needsSort) return;
    this.sorting ??= {};
    const { sorting } = this;
    const tree = yield* resume(sorting, () => this.sortedTree());
    if (this.sorting !== sorting) return;
    this.sorting = undefined;
    const hasMoved = tree.stamp !== this.tree.stamp;
    this.tree = tree;
    this.unfitted = 0;
    this.readBounds();
    this.sortedOverlap = Math.max(1, tree.measureOverlap());
    this.judge();
    if (hasMoved) this.invalidate();
    yield* this.fit();
  }

  private *sortedTree(): Generator<void, BoxTree> {
    const tree = new BoxTree(this.count, this.writeBox, yield* sortItems(this.count, this.writeBox));
    tree.stamp = this.tree.stamp;
    for (let leaf = 0; leaf < tree.leafCount; leaf++) {
      tree.fit(leaf);
      if (leaf % LEAVES_BETWEEN_PAUSES === 0) yield;
    }
    return tree;
  }

  private fitLeaf(leaf: number): boolean {
    if (!this.tree.fit(leaf)) return false;
    this.unfitted--;
    this.readBounds();
    return true;
  }

  private readBounds(): void {
    const { boxes } = this.tree;
    this.bounds.min.set(boxes[6], boxes[7], boxes[8]);
    this.bounds.max.set(boxes[9], boxes[10], boxes[11]);
  }

  private judge(): void {
    if (this.tree.leafCount <= FEW_LEAVES) return;
    const overlap = this.tree.measureOverlap();
    this.needsSort = !this.sortedOverlap || overlap > Math.max(OVERLAP.good, 2 * this.sortedOverlap);
    const isUseless = overlap > OVERLAP.useless && this.tree.leafCount > MOST_LEAVES.unsorted;
    this.effort.leaves = !this.needsSort ? MOST_LEAVES.sorted : isUseless ? 0 : MOST_LEAVES.unsorted;
  }
}
