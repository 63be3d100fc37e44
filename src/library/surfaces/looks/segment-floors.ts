import type { Matrix4, Mesh, Vector3 } from 'three';
import { resume, type SharedWork } from '../../core/shared-work.js';
import type { Appearance } from './appearance.js';
import { type ClassifierQueries, classify, scoreColour, scoreSamples } from './classify.js';
import { clusterSamples } from './cluster-samples.js';
import { type ColourCluster, nearestCluster, TOLERANCES, type Tolerance } from './colour-clusters.js';
import { type ColourSampler, createColourSampler } from './colour-sampler.js';
import type { LookResult } from './look-result.js';
import { FLOOR_NORMAL_Y, type FloorSample, heightBinAt } from './sample-floors.js';
import type { DrawnPart, MeshLocation } from './triangle-reader.js';

/** All of a material that is in one colour cluster and either lies level at one height or does not. It has one answer. */
export interface FloorSegment extends SharedWork<LookResult> {
  begin(): Generator<void, LookResult>;
}

/** The floors of one material. */
export interface Segmentation {
  readonly sampler: ColourSampler;
  /** Those that were sampled, the largest first. */
  readonly floors: FloorSegment[];
  /** Undefined on a wall. It leaves the sampler at that location. */
  floorAt(mesh: Mesh, location: MeshLocation): FloorSegment | undefined;
}

interface ClusterFloors {
  /** By height bin. What is not level, or is too small to have its own, is under `undefined`. */
  floors: Map<number | undefined, FloorSegment>;
  points: { point: Vector3; floor: FloorSegment }[];
}

const MIN_SAMPLES = 3;
/** A floor leans towards the answer of a larger one that is this near in colour. */
const SIMILAR: Tolerance = { distance: 0.055, lightnessWeight: 0.04 };
const MAX_RARE_FLOORS = 256;

/** Divides the samples of a material into floors. Each is classified when a foot first nears it. */
export function* segmentFloors(
  { material }: DrawnPart,
  appearance: Appearance,
  restMatrices: Map<Mesh, Matrix4>,
  allSamples: FloorSample[],
  queries: ClassifierQueries,
): Generator<void, Segmentation> {
  const sampler = createColourSampler(appearance, restMatrices);
  const { samples, clusters, tolerance } = yield* clusterSamples(sampler, allSamples, queries);

  function currentBin(): number | undefined {
    // A tiled texture is the same floor at every height.
    return sampler.layout !== 'tiled' && sampler.reader.isLevel
      ? heightBinAt(sampler.reader.triangle.a.y)
      : undefined;
  }

  const groups: ClusterFloors[] = [];

  function groupOf(cluster: ColourCluster): ClusterFloors {
    const similar = nearestCluster(clusters.slice(0, groups.length), cluster.centres[0], SIMILAR);
    const [similarFloor] = similar.distance < SIMILAR.distance ? groups[similar.at].floors.values() : [];
    const own = cluster.members.map((at) => {
      const { point } = sampler.moveTo(samples[at].mesh, samples[at]);
      return { sample: samples[at], point: point.clone(), bin: currentBin() };
    });
    const countOn = (bin: number | undefined): number => own.filter((one) => one.bin === bin).length;
    const counts = new Map([...new Set(own.map(({ bin }) => bin))].map((bin) => [bin, countOn(bin)]));
    for (const one of own) if ((counts.get(one.bin) ?? 0) < MIN_SAMPLES) one.bin = undefined;
    const on = (bin: number | undefined): FloorSample[] =>
      own.flatMap((one) => (one.bin === bin ? one.sample : []));
    const bins = [...new Set(own.map(({ bin }) => bin))].sort((a, b) => countOn(b) - countOn(a));
    const floors = new Map<number | undefined, FloorSegment>();
    for (const bin of bins) {
      const [main] = floors.values();
      function* begin(): Generator<void, LookResult> {
        const guide = main ?? similarFloor;
        const guideLook = guide && (yield* resume(guide, guide.begin));
        const scores = yield* scoreSamples(sampler, on(bin), cluster);
        const look = yield* classify(
          sampler,
          material.name,
          on(bin),
          scores,
          queries,
          guideLook?.best.surface,
        );
        return { ...look, color: main?.result?.color ?? look.color };
      }
      floors.set(bin, { begin });
    }
    return {
      floors,
      points: own.map(({ point, bin }) => ({ point, floor: floors.get(bin) as FloorSegment })),
    };
  }

  for (const cluster of clusters) {
    groups.push(groupOf(cluster));
    yield;
  }
  const rare = new Map<string, FloorSegment>();

  /** A palette's colour that is too rare to have been sampled is classified at the centre of its own face. */
  function rareFloor(mesh: Mesh, { corner, instance }: MeshLocation): FloorSegment {
    const key = [mesh.id, instance, corner].join();
    const location = { corner, instance, barycoord: { x: 1 / 3, y: 1 / 3, z: 1 / 3 } };
    const colour = [...sampler.rgb.subarray(0, 3)];
    const known = rare.get(key);
    if (known) return known;
    const sample = { ...location, mesh, beside: location, squareMetres: 0 };
    const floor = {
      *begin(): Generator<void, LookResult> {
        return yield* classify(sampler, material.name, [sample], yield* scoreColour(colour), queries);
      },
    };
    if (rare.size >= MAX_RARE_FLOORS) rare.clear();
    rare.set(key, floor);
    return floor;
  }

  return {
    sampler,
    floors: groups.flatMap(({ floors }) => [...floors.values()]),
    floorAt(mesh, location) {
      const { normal, point } = sampler.moveTo(mesh, location);
      if (normal.y < FLOOR_NORMAL_Y || groups.length === 0) return undefined;
      const { at, distance } = nearestCluster(clusters, sampler.readLab(), tolerance);
      if (at < 0) return undefined;
      if (distance > 2 * tolerance.distance && tolerance === TOLERANCES.palette)
        return rareFloor(mesh, location);
      const { floors, points } = groups[at];
      const floor = floors.get(currentBin()) ?? floors.get(undefined);
      if (floor) return floor;
      const distanceSq = (one: ClusterFloors['points'][number]): number => one.point.distanceToSquared(point);
      return points.reduce((best, next) => (distanceSq(next) < distanceSq(best) ? next : best)).floor;
    },
  };
}
