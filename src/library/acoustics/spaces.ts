import { Vector3 } from 'three';
import { clamp, type Vec3 } from '../core/math.js';
import { type Bounces, startBounces } from './bounce.js';
import type { EchoRay } from './echo-ray.js';

/** Keeps estimates by place. */
export interface Spaces {
  readonly cast: EchoRay;
  /** The directions in which walls and a ceiling are looked for. */
  readonly looks: readonly Vec3[];
  /** Whether a wall or a ceiling is in sight. */
  isWalled(point: Vec3): boolean;
  /** The estimate that serves `point`, which may have only begun. One up to `slack` metres further away will do, if it is in sight. */
  near(point: Vec3, slack?: number): Bounces;
}

interface Kept {
  place: Vector3;
  /** What is in sight from there, as one number, by which a changed scene is noticed. */
  view: number;
  madeAt: number;
  bounces: Bounces;
}

/** An estimate holds for this share of the way to the nearest wall, where it may be a door that changes everything. */
const HOLDS = { share: 0.3, leastMetres: 0.12, mostMetres: 1.5 };
/** A point on the floor is in the room above it. */
const LIFT_METRES = 0.04;
const MOST_KEPT = 96;
/** A change that none of the looks meets is found after this long. */
const FRESH_MS = 20_000;

/** Up, and then all round, a little off level and off the axes so as not to run along a face. */
const LOOKS = Array.from({ length: 9 }, (_, at) =>
  new Vector3(
    Math.cos(0.1 + (at * Math.PI) / 4),
    at ? 0.05 : 50,
    Math.sin(0.1 + (at * Math.PI) / 4),
  ).normalize(),
);

export function createSpaces(cast: EchoRay): Spaces {
  const kept: Kept[] = [];
  const [place, way] = [new Vector3(), new Vector3()];

  function look(from: Vector3): number {
    let view = 0;
    for (const direction of LOOKS) {
      const echo = cast(from, direction);
      if (echo) view += 1 + Math.log1p(echo.metres) + 10 * echo.absorbed[1];
    }
    return view;
  }

  return {
    cast,
    looks: LOOKS,
    isWalled: (point) => look(place.copy(point).setY(point.y + LIFT_METRES)) > 0,
    near(point, slack = 0) {
      place.copy(point).y += LIFT_METRES;
      let [best, least] = [-1, Infinity];
      for (let at = 0; at < kept.length; at++) {
        const metres = kept[at].place.distanceTo(place);
        const holds = clamp(HOLDS.share * kept[at].bounces.nearest, HOLDS.leastMetres, HOLDS.mostMetres);
        if (metres >= least || metres > holds + slack) continue;
        if (
          metres > 0 &&
          (cast(place, way.subVectors(kept[at].place, place).normalize())?.metres ?? Infinity) < metres
        )
          continue;
        [best, least] = [at, metres];
      }
      const madeAt = performance.now();
      let [found] = best < 0 ? [] : kept.splice(best, 1);
      const isStale =
        found &&
        (madeAt - found.madeAt > FRESH_MS || (!slack && Math.abs(look(found.place) - found.view) > 0.1));
      if (!found || isStale)
        found = { place: place.clone(), view: look(place), madeAt, bounces: startBounces(cast, place) };
      if (kept.push(found) > MOST_KEPT) kept.shift();
      return found.bounces;
    },
  };
}
