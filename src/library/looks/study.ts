import type { Matrix4, Mesh, Vector3 } from 'three';
import type { Appearance } from './appearance.js';
import { type Canvas, createCanvas, findLayout } from './canvas.js';
import { type Tone, toneGap } from './classifier/colour.js';
import { finish, formImpression, type Impression, impressionOf, judge, type Surroundings } from './judge.js';
import { FLOOR_NORMAL_Y, type Sample, shelfAt } from './scan.js';
import type { Seen } from './seen.js';
import type { DrawnPart, Place } from './spot.js';
import { type Family, findFamilies, nearestFamily, TOLERANCES, type TonePair } from './tones.js';

/** Work that is begun when first wanted, and that whoever wants it next carries on. */
export interface Job<Result> {
  result?: Result;
  work?: Generator<void, Result>;
}

export function* carryOn<Result>(
  job: Job<Result>,
  begin: () => Generator<void, Result>,
): Generator<void, Result> {
  while (job.result === undefined) {
    job.work ??= begin();
    const step = job.work.next();
    if (step.done) job.result = step.value;
    else yield;
  }
  return job.result;
}

/** All of a material that has one tone and either lies level at one height or does not. It has one answer. */
export interface Floor extends Job<Seen> {
  begin(): Generator<void, Seen>;
}

/** The floors of one material. */
export interface Study {
  readonly canvas: Canvas;
  /** Undefined on a wall. It leaves the canvas at that place. */
  floorAt(mesh: Mesh, place: Place): Floor | undefined;
}

interface Group {
  family: Family;
  /** By shelf. What is not level, or is too small to have its own, is under `undefined`. */
  floors: Map<number | undefined, Floor>;
  places: { point: Vector3; floor: Floor }[];
}

const FEWEST_SAMPLES = 3;
/** A picture that one tone covers this much of is a floor as a whole. */
const WHOLE = { cover: 0.8, share: 0.9 };
const MOST_RARE_FLOORS = 256;

export const seenOn = (floor: Floor): Seen => floor.result ?? finish(carryOn(floor, floor.begin));

function* readTones(canvas: Canvas, samples: Sample[]): Generator<void, TonePair[]> {
  const pairs: TonePair[] = [];
  for (const sample of samples) {
    const [beside, tone] = [sample.beside, sample].map(
      (place) => canvas.visit(sample.mesh, place) && canvas.tone(),
    );
    if (pairs.push({ tone, beside }) % (canvas.layout === 'atlas' ? 2 : 64) === 0) yield;
  }
  return pairs;
}

/** Sorts the samples of a material into floors. Each is judged when a foot first nears it. */
export function* study(
  { material }: DrawnPart,
  appearance: Appearance,
  rests: Map<Mesh, Matrix4>,
  samples: Sample[],
  surroundings: Surroundings,
): Generator<void, Study> {
  const canvas = createCanvas(appearance, rests);
  const { layout, cover } = findLayout(canvas, samples);
  canvas.layout = layout;
  const pairs = yield* readTones(canvas, samples);
  const even = pairs.filter(({ tone, beside }) => toneGap(tone, beside, 0.2) < 5e-4).length;
  const isPalette = layout !== 'atlas' && even >= 0.97 * pairs.length;
  const tolerance = TOLERANCES[isPalette ? 'palette' : 'shaded'];
  let families = yield* findFamilies(pairs, tolerance);
  const isWhole = cover >= WHOLE.cover && families[0]?.members.length >= WHOLE.share * samples.length;
  if (layout === 'atlas' && isWhole && families.length === 1) {
    canvas.layout = 'tiled';
    families = yield* findFamilies(yield* readTones(canvas, samples), tolerance);
  }

  function shelfHere(): number | undefined {
    // A repeating picture says what it is wherever it is laid.
    return canvas.layout !== 'tiled' && canvas.spot.isLevel ? shelfAt(canvas.spot.triangle.a.y) : undefined;
  }

  function groupOf(family: Family): Group {
    const own = family.members.map((at) => {
      const { point } = canvas.visit(samples[at].mesh, samples[at]);
      return { sample: samples[at], point: point.clone(), shelf: shelfHere() };
    });
    const countOn = (shelf: number | undefined): number => own.filter((one) => one.shelf === shelf).length;
    const counts = new Map(
      [...new Set(own.map(({ shelf }) => shelf))].map((shelf) => [shelf, countOn(shelf)]),
    );
    for (const one of own) if ((counts.get(one.shelf) ?? 0) < FEWEST_SAMPLES) one.shelf = undefined;
    const on = (shelf: number | undefined): Sample[] =>
      own.flatMap((one) => (one.shelf === shelf ? one.sample : []));
    const shelves = [...new Set(own.map(({ shelf }) => shelf))].sort((a, b) => countOn(b) - countOn(a));
    const floors = new Map<number | undefined, Floor>();
    for (const shelf of shelves) {
      const impression: Job<Impression> = {};
      const [main] = floors.values();
      function* begin(): Generator<void, Seen> {
        const kin = main && (yield* carryOn(main, main.begin));
        const seen = yield* carryOn(impression, () => formImpression(canvas, on(shelf), family));
        const verdict = yield* judge(canvas, material.name, on(shelf), seen, surroundings, kin?.best.surface);
        return { ...verdict, color: kin?.color ?? verdict.color };
      }
      floors.set(shelf, { begin });
    }
    return {
      family,
      floors,
      places: own.map(({ point, shelf }) => ({ point, floor: floors.get(shelf) as Floor })),
    };
  }

  const groups: Group[] = [];
  for (const family of families) {
    groups.push(groupOf(family));
    yield;
  }
  const rare = new Map<string, Floor>();
  const tone: Tone = { light: 0, red: 0, yellow: 0 };
  const nearest = { at: -1, gap: 0 };

  /** A palette's colour that is too rare to have been sampled is judged at the middle of its own face. */
  function rareFloor(mesh: Mesh, { corner, instance }: Place): Floor {
    const key = [mesh.id, instance, corner].join();
    const place = { corner, instance, weights: { x: 1 / 3, y: 1 / 3, z: 1 / 3 } };
    const colour = [...canvas.rgb.subarray(0, 3)];
    const known = rare.get(key);
    if (known) return known;
    const sample = { ...place, mesh, beside: place };
    const floor = { begin: () => judge(canvas, material.name, [sample], impressionOf(colour), surroundings) };
    if (rare.size >= MOST_RARE_FLOORS) rare.clear();
    rare.set(key, floor);
    return floor;
  }

  return {
    canvas,
    floorAt(mesh, place) {
      const { normal, point } = canvas.visit(mesh, place);
      if (normal.y < FLOOR_NORMAL_Y || groups.length === 0) return undefined;
      const { at, gap } = nearestFamily(families, canvas.tone(tone), tolerance, nearest);
      if (at < 0) return undefined;
      if (isPalette && gap > 2 * tolerance.gap) return rareFloor(mesh, place);
      const { floors, places } = groups[at];
      const floor = floors.get(shelfHere()) ?? floors.get(undefined);
      if (floor) return floor;
      const away = (one: Group['places'][number]): number => one.point.distanceToSquared(point);
      return places.reduce((best, next) => (away(next) < away(best) ? next : best)).floor;
    },
  };
}
