import { labDistance } from './classifier/lab-colour.js';
import {
  type ColourCluster,
  type ColourPair,
  findClusters,
  TOLERANCES,
  type Tolerance,
} from './colour-clusters.js';
import { type ColourSampler, findUvLayout } from './colour-sampler.js';
import { isCovered, type SightQueries } from './floor-context.js';
import type { FloorSample } from './sample-floors.js';

export interface ClusteredSamples {
  samples: FloorSample[];
  clusters: ColourCluster[];
  tolerance: Tolerance;
}

/** A texture that one cluster covers this much of is a floor as a whole. */
const WHOLE_COVERAGE = 0.85;
/** With fewer samples in the open than this, the covered ones are better than nothing. */
const MIN_OPEN = 12;
/** On a palette, this fraction of the samples changes colour by less than `distance` across a face. */
const EVEN = { fraction: 0.85, distance: 0.003, lightnessWeight: 0.2 };

function* readColours(sampler: ColourSampler, samples: FloorSample[]): Generator<void, ColourPair[]> {
  const pairs: ColourPair[] = [];
  for (const sample of samples) {
    sampler.moveTo(sample.mesh, sample.beside);
    const beside = sampler.readLab();
    sampler.moveTo(sample.mesh, sample);
    pairs.push({ lab: sampler.readLab(), beside, squareMetres: sample.squareMetres });
    // Any read of an atlas may have to fetch a page.
    if (sampler.layout === 'atlas' || pairs.length % 16 === 0) yield;
  }
  return pairs;
}

function* uncoveredSamples(
  sampler: ColourSampler,
  samples: FloorSample[],
  queries: SightQueries,
): Generator<void, FloorSample[]> {
  const open: FloorSample[] = [];
  for (const sample of samples) {
    if (!(yield* isCovered(queries, sampler.moveTo(sample.mesh, sample).point))) open.push(sample);
  }
  return open.length < MIN_OPEN ? samples : open;
}

/** Sets the sampler's UV layout, and clusters its samples by colour. */
export function* clusterSamples(
  sampler: ColourSampler,
  all: FloorSample[],
  queries: SightQueries,
): Generator<void, ClusteredSamples> {
  const { layout, coverage, isSwatched } = yield* findUvLayout(sampler, all);
  sampler.layout = layout;
  const { hasVertexColours } = sampler.appearance;
  const isOneColour = !hasVertexColours && (layout === 'tiled' || !sampler.pixels);
  const samples = isOneColour ? all : yield* uncoveredSamples(sampler, all, queries);
  const pairs = yield* readColours(sampler, samples);
  const even = pairs.filter(
    ({ lab, beside }) => labDistance(lab, beside, EVEN.lightnessWeight) < EVEN.distance,
  );
  const isPalette = isSwatched && !hasVertexColours && even.length >= EVEN.fraction * pairs.length;
  const tolerance = TOLERANCES[isPalette ? 'palette' : layout === 'atlas' ? 'patterned' : 'painted'];
  const clusters = yield* findClusters(pairs, tolerance);
  if (layout !== 'atlas' || coverage < WHOLE_COVERAGE || clusters.length > 1)
    return { samples, clusters, tolerance };
  sampler.layout = 'tiled';
  return {
    samples,
    clusters: yield* findClusters(yield* readColours(sampler, samples), tolerance),
    tolerance,
  };
}
