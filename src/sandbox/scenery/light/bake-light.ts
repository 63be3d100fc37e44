import type { Task } from '../../../library/entries/internal.js';
import type { Lamp } from '../../level/build/material-spec.js';
import { createVoxelGrid, type VoxelGrid } from './voxel-grid.js';

/** The brightest lamplight that a cell can hold. Bytes hold the square root, for smooth dark tones. */
export const BRIGHTEST_LAMP = 4;

export interface BakedLight extends Pick<VoxelGrid, 'origin' | 'counts' | 'cell'> {
  /** For each cell, lamplight in red, green and blue, then the fraction of the sky's light that reaches it. */
  pixels: Uint8Array;
}

/** The fraction of the sky's light that comes from overhead. The four sides bring the rest. */
const OVERHEAD_WEIGHT = 0.4;

/** Works out how much sky and lamplight reaches each cell of a grid around some triangles. */
export const bakeLightTask: Task<{ soup: Float32Array; lamps: Lamp[] }, BakedLight> = {
  name: 'bake light',
  run({ soup, lamps }, { transfer }) {
    const grid = createVoxelGrid(soup);
    const light = new Float32Array(4 * grid.solid.length);
    sweep(grid, light, 1, -1, OVERHEAD_WEIGHT);
    for (const axis of [0, 2]) {
      for (const way of [1, -1]) sweep(grid, light, axis, way, (1 - OVERHEAD_WEIGHT) / 4);
    }
    for (const lamp of lamps) addLamp(grid, light, lamp);
    const pixels = encode(grid, light);
    transfer(pixels.buffer);
    return { origin: grid.origin, counts: grid.counts, cell: grid.cell, pixels };
  },
};

/** Carries light across the grid a slice at a time. It spreads as it goes, and sinks if it goes sideways. */
function sweep(
  { counts, strides, solid }: VoxelGrid,
  light: Float32Array,
  axis: number,
  way: number,
  weight: number,
): void {
  const [across, up] = axis === 1 ? [0, 2] : [2 - axis, 1];
  const [columns, rows] = [counts[across], counts[up]];
  const width = columns + 2;
  // The border of a slice is open sky.
  let before = new Float32Array(width * (rows + 2)).fill(1);
  let now = before.slice();
  const below = axis === 1 ? -width : 0;
  for (let step = 0; step < counts[axis]; step++) {
    const slice = (way > 0 ? step : counts[axis] - 1 - step) * strides[axis];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const cell = slice + row * strides[up] + column * strides[across];
        const at = (row + 1) * width + column + 1;
        const sum = before[at - 1] + before[at + 1] + before[at + width] + before[at + below];
        now[at] = solid[cell] ? 0 : sum / 4;
        light[4 * cell + 3] += weight * now[at];
      }
    }
    [before, now] = [now, before];
  }
}

function addLamp(grid: VoxelGrid, light: Float32Array, { position, colour, range }: Lamp): void {
  const { counts, strides, origin, cell, solid } = grid;
  const centre = position.map((value, axis) => (value - origin[axis]) / cell);
  const reach = range / cell;
  const low = centre.map((value) => Math.max(0, Math.floor(value - reach)));
  const high = centre.map((value, axis) => Math.min(counts[axis] - 1, value + reach));
  const [cx, cy, cz] = centre;
  for (let z = low[2]; z <= high[2]; z++) {
    for (let y = low[1]; y <= high[1]; y++) {
      for (let x = low[0]; x <= high[0]; x++) {
        const [dx, dy, dz] = [x + 0.5 - cx, y + 0.5 - cy, z + 0.5 - cz];
        const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
        let lit = distance < reach;
        // The nearest cells are skipped, as they may hold the lamp's own housing.
        for (let along = 1.5; lit && along < distance; along += 0.8) {
          const t = along / distance;
          lit =
            !solid[
              Math.floor(cx + dx * t) +
                Math.floor(cy + dy * t) * strides[1] +
                Math.floor(cz + dz * t) * strides[2]
            ];
        }
        if (!lit) continue;
        const at = 4 * (x + y * strides[1] + z * strides[2]);
        for (let channel = 0; channel < 3; channel++)
          light[at + channel] += colour[channel] * (1 - distance / reach) ** 2;
      }
    }
  }
}

/** A solid cell takes the light of its darkest open neighbour, so that none leaks through a wall. */
function encode({ solid, strides: [x, y, z] }: VoxelGrid, light: Float32Array): Uint8Array {
  const pixels = new Uint8ClampedArray(light.length);
  const neighbours = [x, -x, z, -z, y];
  for (let cell = 0; cell < solid.length; cell++) {
    let from = cell;
    for (let index = 0; solid[cell] && index < neighbours.length; index++) {
      const next = cell + neighbours[index];
      if (solid[next] === 0 && (from === cell || light[4 * next + 3] < light[4 * from + 3])) from = next;
    }
    // The cell below comes last: under a floor it is dark, but under a ceiling there is no other.
    if (solid[from] && solid[cell - y] === 0) from = cell - y;
    for (let channel = 0; channel < 3; channel++) {
      pixels[4 * cell + channel] = 255 * Math.sqrt(light[4 * from + channel] / BRIGHTEST_LAMP);
    }
    pixels[4 * cell + 3] = 255 * Math.sqrt(light[4 * from + 3]);
  }
  return new Uint8Array(pixels.buffer);
}
