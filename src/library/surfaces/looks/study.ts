import type { Matrix4, Mesh, Vector3 } from 'three';
import { finish, resume, type SharedWork } from '../../core/shared-work.js';
import type { Appearance } from './appearance.js';
import { type Canvas, createCanvas } from './canvas.js';
import type { Tone } from './classifier/colour.js';
import { formImpression, impressionOf, judge, type Surroundings } from './judge.js';
import { FLOOR_NORMAL_Y, type Sample, shelfAt } from './scan.js';
import type { Seen } from './seen.js';
import { sortSamples } from './sort-samples.js';
import type { DrawnPart, Place } from './spot.js';
import { type Family, nearestFamily, TOLERANCES } from './tones.js';

/** All of a material that has one tone and either lies level at one height or does not. It has one answer. */
export interface Floor extends SharedWork<Seen> {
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
/** A floor leans towards the answer of a larger one that is this near in tone. */
const KIN = { gap: 0.055, shade: 0.04 };
const MOST_RARE_FLOORS = 256;

export const seenOn = (floor: Floor): Seen => floor.result ?? finish(resume(floor, floor.begin));

/** Sorts the samples of a material into floors. Each is judged when a foot first nears it. */
export function* study(
  { material }: DrawnPart,
  appearance: Appearance,
  rests: Map<Mesh, Matrix4>,
  drawn: Sample[],
  surroundings: Surroundings,
): Generator<void, Study> {
  const canvas = createCanvas(appearance, rests);
  const { samples, families, tolerance } = yield* sortSamples(canvas, drawn, surroundings.sight);

  function shelfHere(): number | undefined {
    // A repeating picture says what it is wherever it is laid.
    return canvas.layout !== 'tiled' && canvas.spot.isLevel ? shelfAt(canvas.spot.triangle.a.y) : undefined;
  }

  const groups: Group[] = [];

  function groupOf(family: Family): Group {
    const like = nearestFamily(families.slice(0, groups.length), family.tones[0], KIN);
    const [elder] = like.gap < KIN.gap ? groups[like.at].floors.values() : [];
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
      const [main] = floors.values();
      function* begin(): Generator<void, Seen> {
        const guide = main ?? elder;
        const kin = guide && (yield* resume(guide, guide.begin));
        const seen = yield* formImpression(canvas, on(shelf), family);
        const verdict = yield* judge(canvas, material.name, on(shelf), seen, surroundings, kin?.best.surface);
        return { ...verdict, color: main?.result?.color ?? verdict.color };
      }
      floors.set(shelf, { begin });
    }
    return {
      family,
      floors,
      places: own.map(({ point, shelf }) => ({ point, floor: floors.get(shelf) as Floor })),
    };
  }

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
    const place = { corner, instance, barycoord: { x: 1 / 3, y: 1 / 3, z: 1 / 3 } };
    const colour = [...canvas.rgb.subarray(0, 3)];
    const known = rare.get(key);
    if (known) return known;
    const sample = { ...place, mesh, beside: place, squareMetres: 0 };
    const floor = {
      *begin(): Generator<void, Seen> {
        return yield* judge(canvas, material.name, [sample], yield* impressionOf(colour), surroundings);
      },
    };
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
      if (gap > 2 * tolerance.gap && tolerance === TOLERANCES.palette) return rareFloor(mesh, place);
      const { floors, places } = groups[at];
      const floor = floors.get(shelfHere()) ?? floors.get(undefined);
      if (floor) return floor;
      const away = (one: Group['places'][number]): number => one.point.distanceToSquared(point);
      return places.reduce((best, next) => (away(next) < away(best) ? next : best)).floor;
    },
  };
}
