import { distanceAcross } from '../soup.js';
import type { MeshIsland } from './islands.js';
import type { SceneLayout } from './layout.js';

// Each finder knows a thing by its proportions alone, so it finds the same things at any scale.

/** Of the flats that are compared with each other. */
const MOST_COMPARED = 1500;

const isBetween = (value: number, low: number, high: number): boolean => value >= low && value <= high;
const isNear = (value: number, to: number, share: number): boolean => Math.abs(value - to) <= share * to;
const apart = (from: MeshIsland, to: MeshIsland): number => distanceAcross(from.centre, to.centre);
const largest = (pieces: MeshIsland[]): MeshIsland[] =>
  pieces.sort((first, second) => second.area - first.area).slice(0, MOST_COMPARED);

/** The rise of each step that follows two like it. Shelves, unlike treads, lie straight above each other. */
export function findRisers(flats: MeshIsland[]): number[] {
  const treads = largest(flats.filter(({ up, long, short }) => up > 0.9 && isBetween(long / short, 1.3, 40)));
  treads.sort((low, high) => low.centre.y - high.centre.y);
  const flights = new Map<MeshIsland, { rise: number; steps: number }>();
  return treads.flatMap((tread, index) => {
    for (let next = index - 1; next >= 0; next--) {
      const below = treads[next];
      const rise = tread.centre.y - below.centre.y;
      if (rise > 1.8 * tread.short) break;
      if (rise < 0.2 * tread.short || !isNear(below.long, tread.long, 0.25)) continue;
      const run = apart(tread, below);
      if (!isBetween(run / tread.short, 0.3, 1.6) || !isBetween(run / rise, 0.55, 3.5)) continue;
      const before = flights.get(below);
      const steps = before && isNear(rise, before.rise, 0.25) ? before.steps + 1 : 1;
      flights.set(tread, { rise, steps });
      return steps >= 3 ? [rise] : [];
    }
    return [];
  });
}

/** The heights of door leaves that stand on a floor, and of lintels above one. */
export function findDoors(
  pieces: MeshIsland[],
  flats: MeshIsland[],
  { floorsAt, room = Infinity, height: tallest }: SceneLayout,
): number[] {
  const slabs = pieces.filter(
    ({ height, long, short, box, centre }) =>
      isBetween(height / long, 1.8, 3) &&
      short < 0.3 * long &&
      floorsAt(centre).some((floor) => Math.abs(box.min.y - floor) < 0.05 * height),
  );
  const candidates = largest(slabs);
  // Doors come singly or in pairs. More in a row are pickets or panels.
  const leaves = candidates.filter(
    (slab) =>
      candidates.filter(
        (other) => isNear(other.height, slab.height, 0.15) && apart(slab, other) < 4 * slab.long,
      ).length < 4,
  );
  const lintels = flats.flatMap(({ up, long, short, centre }) => {
    if (up > -0.9 || !isBetween(long / short, 2.5, 15)) return [];
    const drop = centre.y - Math.max(...floorsAt(centre).filter((floor) => floor < centre.y));
    return isBetween(drop / long, 1.7, 3) ? [drop] : [];
  });
  const least = room < Infinity ? 0.55 * room : 0.06 * tallest;
  return [...leaves.map(({ height }) => height), ...lintels].filter((height) =>
    isBetween(height, least, 0.93 * room),
  );
}

/** The heights of broad tops in a room: tables, desks, counters, seats and beds. */
export function findTops(flats: MeshIsland[], { floorsAt, room }: SceneLayout): number[] {
  if (!room) return [];
  const tops = flats.flatMap(({ up, long, short, centre, area }) => {
    if (up < 0.9) return [];
    const height = centre.y - Math.max(...floorsAt(centre).filter((floor) => floor < centre.y - 0.3 * short));
    const isTop = isBetween(short / height, 0.5, 2) && isBetween(long / height, 0.8, 6);
    return isTop && isBetween(height / room, 0.1, 0.45) ? [{ height, area }] : [];
  });
  const most = Math.max(...tops.map(({ area }) => area));
  return tops.filter(({ area }) => area > 0.25 * most).map(({ height }) => height);
}

/** The heights of posts that stand close in a row, as in a railing or a fence. */
export function findRailings(pieces: MeshIsland[]): number[] {
  const posts = largest(pieces.filter(({ height, long }) => isBetween(height / long, 4, 40)));
  return posts.flatMap((post) => {
    const row = posts.filter(
      (other) =>
        Math.abs(other.box.min.y - post.box.min.y) < 0.03 * post.height &&
        isNear(other.height, post.height, 0.03) &&
        apart(post, other) < 1.5 * post.height,
    );
    const far = row.reduce((most, other) => (apart(post, other) > apart(post, most) ? other : most), post);
    const [dx, dz] = [far.centre.x - post.centre.x, far.centre.z - post.centre.z];
    const inLine = row.filter(
      ({ centre }) =>
        Math.abs((centre.x - post.centre.x) * dz - (centre.z - post.centre.z) * dx) < 0.05 * post.height ** 2,
    );
    // The legs of a group of chairs are as many, but scattered.
    return row.length >= 6 && inLine.length > 0.7 * row.length && apart(post, far) > post.height
      ? [post.height]
      : [];
  });
}

/** The spacing of windows, balconies or floors that repeat up a building, three or more high. */
export function findStoreys(pieces: MeshIsland[], { height: tallest, room }: SceneLayout): number[] {
  const stacks = new Map<string, MeshIsland[]>();
  for (const piece of pieces) {
    const { centre, long, height } = piece;
    const key = [centre.x, centre.z, long, height].map((value) => Math.round((150 * value) / tallest)).join();
    if (!stacks.get(key)?.push(piece)) stacks.set(key, [piece]);
  }
  return [...stacks.values()].flatMap((stack) => {
    if (stack.length < 3) return [];
    const [first, second, third] = stack.sort((low, high) => low.centre.y - high.centre.y);
    const gap = second.centre.y - first.centre.y;
    const isWindow = isBetween(first.height / gap, 0.25, 0.8) && isBetween(first.long / gap, 0.15, 1.5);
    return isWindow && gap > 0.04 * tallest && !room && isNear(third.centre.y - second.centre.y, gap, 0.12)
      ? [gap]
      : [];
  });
}
