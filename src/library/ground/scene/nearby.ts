import { RaySegment } from '../bvh/ray-segment.js';
import type { TrackedMesh } from './tracked-mesh.js';

/** Fills a list with the meshes that a line may meet, each up to date, and says how many there are. */
export type Gather = (segment: RaySegment, found: TrackedMesh[]) => number;

/** The meshes of a few spots, for the many short rays of a foot. */
export interface Nearby {
  gather: Gather;
  /** A mesh has come, gone, moved or changed. */
  forget(): void;
}

/** Instanced meshes often all span the level. With more than this about a ray, it pays to ask which are really there. */
const CROWDED_MESHES = 24;
const SPOTS = { most: 6, marginMetres: 0.5, longestMetres: 5 };

const inMesh = new RaySegment();

/** False for a mesh of which no instance has its box within `spot`. Those that someone rides may be anywhere. */
function isIn({ geometry, detail }: TrackedMesh, spot: RaySegment): boolean {
  if (!geometry?.instances || !detail || detail.ridden?.size || geometry.index.needsSort) return true;
  inMesh.copyTransformed(spot, detail.inverse);
  geometry.index.search(inMesh, () => {
    inMesh.t = -1;
  });
  return inMesh.t < 0;
}

export function createNearby(gather: Gather, check: (tracked: TrackedMesh) => void): Nearby {
  /** The one that was used last is last. */
  const spots: { bounds: RaySegment; meshes: TrackedMesh[] }[] = [];
  let isCrowded = false;
  return {
    forget() {
      spots.length = 0;
    },
    gather(segment, found) {
      if (segment.delta.lengthSq() > SPOTS.longestMetres ** 2) return gather(segment, found);
      const known = spots.length > 0 ? spots.findIndex(({ bounds }) => bounds.contains(segment)) : -1;
      let spot = known < 0 ? undefined : spots.splice(known, 1)[0];
      if (!spot) {
        const count = isCrowded ? Infinity : gather(segment, found);
        if (count <= CROWDED_MESHES) return count;
        const bounds = new RaySegment();
        bounds.origin.copy(segment.origin);
        bounds.delta.copy(segment.delta);
        const reached = gather(bounds.update(segment.pad + SPOTS.marginMetres), found);
        const all = found.slice(0, reached);
        isCrowded = all.length > CROWDED_MESHES;
        spot = { bounds, meshes: all.filter((tracked) => isIn(tracked, bounds)) };
      }
      if (spots.push(spot) > SPOTS.most) spots.shift();
      const { meshes } = spot;
      for (let at = 0; at < meshes.length; at++) {
        found[at] = meshes[at];
        check(meshes[at]);
      }
      return meshes.length;
    },
  };
}
