import type { BuiltInSurface } from '../surfaces/names.js';

/** At 250 Hz, 1 kHz and 4 kHz. */
export type Bands = [low: number, middle: number, high: number];

/** A painted wall with typical doors, curtains, shelves and furniture, which a model's colliders leave out. */
export const FURNISHED: Bands = [0.15, 0.2, 0.25];

/** Absorption coefficients: the fraction of the energy that each surface absorbs. docs/library/rooms.md names the sources. */
export const ABSORPTION: Record<BuiltInSurface, Bands> = {
  stone: [0.02, 0.04, 0.05],
  tile: [0.01, 0.02, 0.02],
  wood: [0.11, 0.07, 0.07],
  metal: [0.1, 0.1, 0.02],
  grate: [0.5, 0.5, 0.5],
  glass: [0.06, 0.03, 0.02],
  carpet: [0.06, 0.37, 0.65],
  ice: [0.008, 0.015, 0.025],
  water: [0.008, 0.015, 0.025],
  mud: [0.25, 0.55, 0.6],
  dirt: [0.25, 0.55, 0.6],
  sand: [0.25, 0.55, 0.6],
  gravel: [0.6, 0.7, 0.8],
  grass: [0.26, 0.69, 0.99],
  leaves: [0.26, 0.69, 0.99],
  snow: [0.75, 0.95, 0.95],
};
