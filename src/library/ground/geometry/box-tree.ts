import type { Triangles } from './triangles.js';

/** Six numbers to an item: the least x, y and z, then the greatest. */
type Boxes = Float32Array;

interface Items {
  readonly boxes: Boxes;
  /** The items are these pieces, or else the triangles of `piece`. */
  readonly pieces?: readonly Triangles[];
  readonly piece?: Triangles;
}

/** A node of a bounding volume hierarchy that is split only where it is looked into. */
export interface Branch {
  minX: number;
  minY: number;
  minZ: number;
  maxX: number;
  maxY: number;
  maxZ: number;
  items: Items;
  /** Its items are `order[start]` to `order[end - 1]`. */
  order: Uint32Array;
  start: number;
  end: number;
  left: Branch | undefined;
  right: Branch | undefined;
}

/** An item that spans this share of its branch would swell either half, and is set apart. */
const LARGE_SHARE = 0.5;

/** The tree of all the triangles of `pieces`. Making it reads only their bounds. */
export function createBoxTree(
  pieces: readonly (Triangles & { bounds: { min: Point; max: Point } })[],
): Branch | undefined {
  const filled = pieces.filter(({ indices }) => indices.length > 0);
  const boxes = new Float32Array(6 * filled.length);
  filled.forEach(({ bounds: { min, max } }, at) => {
    boxes.set([min.x, min.y, min.z, max.x, max.y, max.z], 6 * at);
  });
  return filled.length > 0 ? branchOfAll({ boxes, pieces: filled, piece: undefined }) : undefined;
}

type Point = Record<'x' | 'y' | 'z', number>;

/** Gives `branch` its two halves. False if it is one triangle: `order[start]` of `items.piece`. */
export function split(branch: Branch): boolean {
  if (branch.left) return true;
  if (branch.end - branch.start === 1) {
    const piece = branch.items.pieces?.[branch.order[branch.start]];
    if (!piece) return false;
    Object.assign(branch, branchOfAll({ boxes: boxesOf(piece), pieces: undefined, piece }));
    return split(branch);
  }
  const { items, order, start, end } = branch;
  let cut = setApartLarge(branch);
  if (cut === start || cut === end) cut = halveByPlace(branch);
  // Items that share a middle cannot be told apart by place.
  if (cut === start || cut === end) cut = (start + end) >> 1;
  branch.left = createBranch(items, order, start, cut);
  branch.right = createBranch(items, order, cut, end);
  return true;
}

function boxesOf({ positions, indices }: Triangles): Boxes {
  const boxes = new Float32Array(2 * indices.length);
  for (let corner = 0; corner < indices.length; corner += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * indices[corner] + axis];
      const b = positions[3 * indices[corner + 1] + axis];
      const c = positions[3 * indices[corner + 2] + axis];
      boxes[2 * corner + axis] = Math.min(a, b, c);
      boxes[2 * corner + 3 + axis] = Math.max(a, b, c);
    }
  }
  return boxes;
}

function branchOfAll(items: Items): Branch {
  const order = new Uint32Array(items.boxes.length / 6);
  for (let at = 0; at < order.length; at++) order[at] = at;
  return createBranch(items, order, 0, order.length);
}

function createBranch(items: Items, order: Uint32Array, start: number, end: number): Branch {
  const { boxes } = items;
  let [minX, minY, minZ, maxX, maxY, maxZ] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let at = start; at < end; at++) {
    const box = 6 * order[at];
    if (boxes[box] < minX) minX = boxes[box];
    if (boxes[box + 1] < minY) minY = boxes[box + 1];
    if (boxes[box + 2] < minZ) minZ = boxes[box + 2];
    if (boxes[box + 3] > maxX) maxX = boxes[box + 3];
    if (boxes[box + 4] > maxY) maxY = boxes[box + 4];
    if (boxes[box + 5] > maxZ) maxZ = boxes[box + 5];
  }
  return { minX, minY, minZ, maxX, maxY, maxZ, items, order, start, end, left: undefined, right: undefined };
}

function setApartLarge(branch: Branch): number {
  const { minX, minY, minZ, maxX, maxY, maxZ } = branch;
  const widths = [maxX - minX, maxY - minY, maxZ - minZ];
  const widest = Math.max(...widths);
  return partition(branch, widths.indexOf(widest), -1, LARGE_SHARE * widest);
}

function halveByPlace(branch: Branch): number {
  const { order, start, end } = branch;
  const { boxes } = branch.items;
  let best = { axis: 0, middle: 0, width: -1 };
  for (let axis = 0; axis < 3; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = start; at < end; at++) {
      const sum = boxes[6 * order[at] + axis] + boxes[6 * order[at] + 3 + axis];
      if (sum < low) low = sum;
      if (sum > high) high = sum;
    }
    if (high - low > best.width) best = { axis, middle: (low + high) / 2, width: high - low };
  }
  return partition(branch, best.axis, 1, best.middle);
}

/** Moves to the front the items whose `max + sign × min` along `axis` is below `limit`, and gives their end. */
function partition({ items, order, start, end }: Branch, axis: number, sign: 1 | -1, limit: number): number {
  const { boxes } = items;
  let cut = start;
  for (let at = start; at < end; at++) {
    const item = order[at];
    if (!(boxes[6 * item + 3 + axis] + sign * boxes[6 * item + axis] < limit)) continue;
    order[at] = order[cut];
    order[cut++] = item;
  }
  return cut;
}
