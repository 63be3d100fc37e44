import type { Sight } from '../../ground/geometry/line.js';
import { type Canvas, findLayout } from './canvas.js';
import { toneGap } from './classifier/colour.js';
import type { Sample } from './scan.js';
import { isCovered } from './setting.js';
import { type Family, findFamilies, TOLERANCES, type Tolerance, type TonePair } from './tones.js';

export interface Sorted {
  samples: Sample[];
  families: Family[];
  tolerance: Tolerance;
}

/** A picture that one family covers this much of is a floor as a whole. */
const WHOLE_COVER = 0.85;
/** With fewer samples in the open than this, the covered ones are better than nothing. */
const FEWEST_OPEN = 12;
/** The share of samples whose colour does not change across their face, on a palette. */
const EVEN_SHARE = 0.85;

function* readTones(canvas: Canvas, samples: Sample[]): Generator<void, TonePair[]> {
  const pairs: TonePair[] = [];
  for (const sample of samples) {
    const [beside, tone] = [sample.beside, sample].map(
      (place) => canvas.visit(sample.mesh, place) && canvas.tone(),
    );
    pairs.push({ tone, beside, squareMetres: sample.squareMetres });
    // Any read of an atlas may have to fetch a page.
    if (canvas.layout === 'atlas' || pairs.length % 16 === 0) yield;
  }
  return pairs;
}

function* inTheOpen(canvas: Canvas, samples: Sample[], sight: Sight): Generator<void, Sample[]> {
  const open: Sample[] = [];
  for (const [at, sample] of samples.entries()) {
    if (!isCovered(sight, canvas.visit(sample.mesh, sample).point)) open.push(sample);
    if (at % 8 === 0) yield;
  }
  return open.length < FEWEST_OPEN ? samples : open;
}

/** Sets the canvas's layout, and sorts its samples by tone. */
export function* sortSamples(canvas: Canvas, drawn: Sample[], sight: Sight): Generator<void, Sorted> {
  const { layout, cover, isSwatched } = findLayout(canvas, drawn);
  canvas.layout = layout;
  const { hasVertexColours } = canvas.appearance;
  const isOneColour = !hasVertexColours && (layout === 'tiled' || !canvas.picture);
  const samples = isOneColour ? drawn : yield* inTheOpen(canvas, drawn, sight);
  const pairs = yield* readTones(canvas, samples);
  const even = pairs.filter(({ tone, beside }) => toneGap(tone, beside, 0.2) < 0.003).length;
  const isPalette = isSwatched && !hasVertexColours && even >= EVEN_SHARE * pairs.length;
  const tolerance = TOLERANCES[isPalette ? 'palette' : layout === 'atlas' ? 'patterned' : 'painted'];
  const families = yield* findFamilies(pairs, tolerance);
  if (layout !== 'atlas' || cover < WHOLE_COVER || families.length > 1)
    return { samples, families, tolerance };
  canvas.layout = 'tiled';
  return { samples, families: yield* findFamilies(yield* readTones(canvas, samples), tolerance), tolerance };
}
