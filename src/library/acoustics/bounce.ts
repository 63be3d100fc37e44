import { MathUtils, Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Bands } from './absorption.js';
import { type EchoRay, FLOOR_NORMAL_Y } from './echo-ray.js';

/** A space, as bouncing rays find it. */
export interface Space {
  /** Seconds to fall by 60 dB. All 0 in the open. */
  decay: Bands;
  /** The mean free path, which is two thirds of a cube's side. */
  metres: number;
  /** The share of the sound that each bounce loses at 1 kHz, to walls and openings. */
  absorbed: number;
  /** From 0 in the open to 1 well inside. `decay` is scaled by it. */
  inside: number;
}

/** An estimate that grows surer with each ray. */
export interface Bounces {
  readonly space: Space;
  readonly rays: number;
  /** Metres to the nearest thing that a ray has met, other than a floor. */
  readonly nearest: number;
  /** Follows one more ray. */
  add(): void;
}

/** A ray's first flights depend on where it starts, and only the later ones tell of the room as a whole. */
const FLIGHTS = { settling: 2, all: 9 };
/** Rays set out from up to this far away, short of any wall, so that a doorway is a slope and not a step. */
const BLUR = { metres: 1.5, share: 0.8 };
const OFF_WALL_METRES = 0.005;
/** 60 dB in nepers of energy, over the speed of sound. */
const SECONDS_PER_METRE = Math.log(1e6) / 343;
/** Air takes this share of the energy in each metre. It is left out below the top band, as in Eyring's formula. */
const AIR_PER_METRE: Bands = [0, 0, 0.007];
/** Between these shares, of the rays that stay to settle and of the flights that escape, a room fades into the open. */
const OPEN = { stayed: [0.03, 0.95], escaped: [0.45, 0.75] } as const;

const [place, direction] = [new Vector3(), new Vector3()];

/** The `count`th of a run of directions that covers the sphere evenly, however soon it stops. Each `run` differs. */
function spread(count: number, run: number): Vector3 {
  // Steps by irrational shares that have nothing in common.
  const y = 2 * ((0.5 + count * Math.sqrt(PRIMES[2 * run])) % 1) - 1;
  const angle = 2 * Math.PI * count * Math.sqrt(PRIMES[2 * run + 1]);
  const across = Math.sqrt(1 - y * y);
  return direction.set(across * Math.cos(angle), y, across * Math.sin(angle));
}

const PRIMES = [2, 3, 5, 7, 11, 13, 19, 23, 29, 31, 41, 43, 53, 59, 61, 67, 71, 73, 89, 97];

/** Every point is asked with the same directions, so that its neighbours get nearly the same answer. */
export function startBounces(cast: EchoRay, { x, y, z }: Vec3): Bounces {
  const sums = { stayed: 0, flights: 0, hits: 0, metres: 0, absorbed: [0, 0, 0] };
  const space: Space = { decay: [0, 0, 0], metres: 0, absorbed: 1, inside: 0 };

  function follow(count: number): void {
    const first = cast(place.set(x, y, z), spread(count, FLIGHTS.all));
    if (first && first.normal.y < FLOOR_NORMAL_Y) bounces.nearest = Math.min(bounces.nearest, first.metres);
    place.addScaledVector(direction, Math.min(BLUR.metres, BLUR.share * (first?.metres ?? Infinity)));
    spread(count, 0);
    for (let flight = 0; flight < FLIGHTS.all; flight++) {
      const echo = cast(place, direction);
      if (flight === FLIGHTS.settling) sums.stayed++;
      if (flight >= FLIGHTS.settling) {
        sums.flights++;
        sums.hits += Number(echo !== undefined);
        sums.metres += echo?.metres ?? 0;
        for (let band = 0; band < 3; band++) sums.absorbed[band] += echo?.absorbed[band] ?? 1;
      }
      if (!echo) return;
      place.addScaledVector(direction, Math.max(0, echo.metres - OFF_WALL_METRES));
      // A point of the unit sphere on the normal gives Lambert's law.
      spread(count, (flight + 1) % FLIGHTS.all)
        .multiplyScalar(0.999)
        .add(echo.normal)
        .normalize();
    }
  }

  const bounces = {
    space,
    rays: 0,
    nearest: Infinity,
    add(): void {
      follow(++bounces.rays);
      const { stayed, flights, hits, metres, absorbed } = sums;
      if (hits === 0) return;
      const [least, most] = OPEN.stayed;
      const inside =
        MathUtils.clamp((stayed / bounces.rays - least) / (most - least), 0, 1) *
        (1 - MathUtils.smoothstep(1 - hits / flights, ...OPEN.escaped));
      space.inside = inside;
      space.metres = metres / hits;
      space.absorbed = absorbed[1] / flights;
      for (let band = 0; band < 3; band++) {
        const lost = AIR_PER_METRE[band] * space.metres - Math.log(1 - absorbed[band] / flights);
        space.decay[band] = (inside * SECONDS_PER_METRE * space.metres) / lost;
      }
    },
  };
  return bounces;
}
