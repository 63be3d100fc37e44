const FINEST_CELL_METRES = 0.3;
const MOST_CELLS = 700_000;
/** How far the grid reaches from the middle of a level's detail, along x, y and z. */
const REACH_METRES = [56, 20, 56];
/** A triangle longer than this is ground or backdrop, which blocks light but does not stretch the grid. */
const BACKDROP_METRES = 30;
const MARGIN_METRES = 2;
/** A closed space smaller than this is no room. */
const POCKET_CUBIC_METRES = 12;

/** Cubic cells, x fastest and z slowest. */
export interface VoxelGrid {
  /** The lowest corner. */
  origin: number[];
  counts: number[];
  strides: number[];
  /** The side of a cell, in metres. */
  cell: number;
  /** 1 where a triangle passes through. */
  solid: Uint8Array;
}

/** Lays a grid over triangles, given as nine numbers each. */
export function createVoxelGrid(soup: Float32Array): VoxelGrid {
  const spans = [0, 1, 2].map((axis) => spanOf(soup, axis));
  const volume = spans.reduce((product, [low, high]) => product * (high - low), 1);
  const cell = Math.max(FINEST_CELL_METRES, Math.cbrt(volume / MOST_CELLS));
  const origin = spans.map(([low]) => low);
  const counts = spans.map(([low, high]) => Math.ceil((high - low) / cell));
  const strides = [1, counts[0], counts[0] * counts[1]];
  const grid = { origin, counts, strides, cell, solid: new Uint8Array(strides[2] * counts[2]) };
  const corners = new Float32Array(9);
  for (let first = 0; first < soup.length; first += 9) {
    for (let index = 0; index < 9; index++) corners[index] = (soup[first + index] - origin[index % 3]) / cell;
    voxelize(grid, corners);
  }
  fillPockets(grid);
  return grid;
}

/** Fills the insides of blocks, whose darkness would otherwise seep out around them. */
function fillPockets({ solid, strides, cell }: VoxelGrid): void {
  const seen = solid.slice();
  const queue = new Int32Array(solid.length);
  const neighbours = strides.flatMap((stride) => [stride, -stride]);
  for (let start = seen.indexOf(0); start >= 0; start = seen.indexOf(0, start)) {
    let size = 1;
    queue[0] = start;
    seen[start] = 1;
    for (let head = 0; head < size; head++) {
      for (let index = 0; index < neighbours.length; index++) {
        const next = queue[head] + neighbours[index];
        if (seen[next] !== 0) continue;
        seen[next] = 1;
        queue[size++] = next;
      }
    }
    if (size * cell ** 3 < POCKET_CUBIC_METRES) for (const index of queue.subarray(0, size)) solid[index] = 1;
  }
}

function edge(corners: Float32Array, from: number, to: number): number {
  return Math.hypot(
    corners[to] - corners[from],
    corners[to + 1] - corners[from + 1],
    corners[to + 2] - corners[from + 2],
  );
}

function spanOf(soup: Float32Array, axis: number): [number, number] {
  const values: number[] = [];
  for (let first = 0; first < soup.length; first += 9) {
    if (Math.max(edge(soup, first, first + 3), edge(soup, first, first + 6)) > BACKDROP_METRES) continue;
    values.push(soup[first + axis], soup[first + 3 + axis], soup[first + 6 + axis]);
  }
  const sorted = Float32Array.from(values.length > 0 ? values : [0]).sort();
  const middle = sorted[sorted.length >> 1];
  return [
    Math.max(sorted[0], middle - REACH_METRES[axis]) - MARGIN_METRES,
    Math.min(sorted[sorted.length - 1], middle + REACH_METRES[axis]) + MARGIN_METRES,
  ];
}

/** Voxelises a triangle by points half a cell apart. A large one is halved, to skip what lies outside. */
function voxelize(grid: VoxelGrid, c: Float32Array): void {
  const { counts, strides, solid } = grid;
  for (let axis = 0; axis < 3; axis++) {
    if (Math.max(c[axis], c[3 + axis], c[6 + axis]) < 0) return;
    if (!(Math.min(c[axis], c[3 + axis], c[6 + axis]) < counts[axis])) return;
  }
  const edges = [edge(c, 0, 3), edge(c, 3, 6), edge(c, 6, 0)];
  const longest = Math.max(...edges);
  if (!Number.isFinite(longest)) return;
  if (longest > 32) {
    const from = 3 * edges.indexOf(longest);
    const to = (from + 3) % 9;
    for (const moved of [from, to]) {
      const half = c.slice();
      for (let axis = 0; axis < 3; axis++) half[moved + axis] = (c[from + axis] + c[to + axis]) / 2;
      voxelize(grid, half);
    }
    return;
  }
  const rows = Math.ceil(2 * Math.max(edges[0], edges[2])) || 1;
  for (let row = 0; row <= rows; row++) {
    const out = row / rows;
    const points = Math.ceil(2 * edges[1] * out) || 1;
    for (let point = 0; point <= points; point++) {
      const side = (out * point) / points;
      let cell = 0;
      for (let axis = 0; axis < 3; axis++) {
        const at = Math.floor(c[axis] + (c[3 + axis] - c[axis]) * out + (c[6 + axis] - c[3 + axis]) * side);
        cell += at >= 0 && at < counts[axis] ? at * strides[axis] : -solid.length;
      }
      if (cell >= 0) solid[cell] = 1;
    }
  }
}
