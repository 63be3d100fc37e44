import { clamp } from '../../core/math.js';
import type { RaySegment } from '../bvh/ray-segment.js';

export interface Placed {
  /** In the world: the least x, y and z, then the greatest. */
  readonly box: number[];
  /** The grid's own notes: its level and first and last cells, and the last search that met it. */
  cells: number[] | undefined;
  met: number;
}

/** Finds things by where they lie, seen from above. Any of them may move at any time, at no cost to the rest. */
export interface Grid<Item extends Placed> {
  /** Enters an item, or follows a change of its box. */
  place(item: Item): void;
  remove(item: Item): void;
  /** Fills `found` from its start with the items whose boxes `segment` meets, widest first, and says how many there are. */
  gather(segment: RaySegment, found: Item[]): number;
}

/** An item goes in the first level whose cells are as wide as it is, and so in four cells at most. */
const CELL = { metres: 4, growth: 4, levels: 12 };
/** A search gives up after trying or finding so many. Floors are wide, so it is clutter that is left out. */
const MOST = { tried: 8192, found: 1024 };
/** Far-apart cells may share a key, which costs only a box test. */
const keyOf = (x: number, z: number): number => ((x & 0x7fff) << 15) | (z & 0x7fff);

export function createGrid<Item extends Placed>(): Grid<Item> {
  const levels = Array.from({ length: CELL.levels }, (_, at) => ({
    metres: CELL.metres * CELL.growth ** at,
    cells: new Map<number, Item[]>(),
  }));
  let searches = 0;
  let tried = 0;

  function eachKey(
    [level, x0, z0, x1, z1]: number[],
    visit: (cells: Map<number, Item[]>, key: number) => void,
  ): void {
    for (let x = x0; x <= x1; x++) for (let z = z0; z <= z1; z++) visit(levels[level].cells, keyOf(x, z));
  }

  function remove(item: Item): void {
    if (!item.cells) return;
    eachKey(item.cells, (cells, key) => {
      const list = cells.get(key) as Item[];
      list[list.indexOf(item)] = list[list.length - 1];
      list.pop();
      if (list.length === 0) cells.delete(key);
    });
    item.cells = undefined;
  }

  function take(list: Item[] | undefined, segment: RaySegment, found: Item[], count: number): number {
    let end = count;
    for (let at = 0; list && at < list.length && end < MOST.found && tried++ < MOST.tried; at++) {
      const item = list[at];
      if (item.met !== searches && segment.intersectsBox(item.box, 0)) found[end++] = item;
      item.met = searches;
    }
    return end;
  }

  return {
    remove,
    place(item) {
      const { box, cells: was } = item;
      const width = Math.max(box[3] - box[0], box[5] - box[2]);
      let level = 0;
      while (level < CELL.levels && !(width <= levels[level].metres)) level++;
      if (level === CELL.levels || !(width >= 0 && Math.abs(box[0]) + Math.abs(box[2]) < 1e12))
        return remove(item);
      const { metres } = levels[level];
      const [x0, z0] = [Math.floor(box[0] / metres), Math.floor(box[2] / metres)];
      const [x1, z1] = [Math.floor(box[3] / metres), Math.floor(box[5] / metres)];
      if (was?.[0] === level && was[1] === x0 && was[2] === z0 && was[3] === x1 && was[4] === z1) return;
      remove(item);
      item.cells = [level, x0, z0, x1, z1];
      eachKey(item.cells, (cells, key) => cells.get(key)?.push(item) ?? cells.set(key, [item]));
    },
    gather(segment, found) {
      const { origin, delta, pad } = segment;
      const [west, east] = [Math.min(0, delta.x) + origin.x - pad, Math.max(0, delta.x) + origin.x + pad];
      let count = 0;
      searches++;
      tried = 0;
      if (!(Math.abs(west) + Math.abs(east) + Math.abs(origin.z) + Math.abs(delta.z) < 1e12)) return 0;
      for (let level = CELL.levels - 1; level >= 0; level--) {
        const { metres, cells } = levels[level];
        if (cells.size === 0) continue;
        // A line that crosses more cells than there are.
        if (east - west + Math.abs(delta.z) > metres * (cells.size + 2)) {
          for (const list of cells.values()) count = take(list, segment, found, count);
          continue;
        }
        for (let x = Math.floor(west / metres); x * metres <= east; x++) {
          // The stretch of the line that is in this column.
          const from = delta.x ? clamp((x * metres - pad - origin.x) / delta.x, 0, 1) : 0;
          const to = delta.x ? clamp((x * metres + metres + pad - origin.x) / delta.x, 0, 1) : 1;
          const north = origin.z + Math.min(from * delta.z, to * delta.z) - pad;
          const south = origin.z + Math.max(from * delta.z, to * delta.z) + pad;
          for (let z = Math.floor(north / metres); z * metres <= south; z++)
            count = take(cells.get(keyOf(x, z)), segment, found, count);
        }
      }
      return count;
    },
  };
}
