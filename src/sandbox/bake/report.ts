import type { SurfaceSource } from '../../library/entries/index.js';
import { areaFigure, type Floor } from '../../library/entries/internal.js';
import type { Fit } from '../level/format/fit.js';
import type { MixedFloor } from './judge/plan-nodes.js';

export interface BakedFloor {
  name: string;
  squareMetres: number;
  surface: string;
  role: string;
  source: SurfaceSource;
  isGuessed: boolean;
  confidence: number;
}

/** What a bake found and wrote. `footfall bake --json` prints it. */
export interface BakeReport extends Fit {
  /** Largest first. */
  floors: BakedFloor[];
  /** Largest first. */
  mixed: MixedFloor[];
  primitives: { before: number; after: number };
  materials: { before: number; after: number };
  /** What the user should know, a sentence to each. */
  notes: string[];
}

export const rounded = (value: number): number => Number(value.toFixed(2));

/** The floors that someone could stand on. */
export function listFloors(floors: readonly Floor[]): BakedFloor[] {
  return floors
    .filter(({ squareMetres }) => rounded(squareMetres) > 0)
    .map(({ name, squareMetres, surface, role, source, isGuessed, confidence }) => ({
      name,
      squareMetres: rounded(squareMetres),
      surface,
      role,
      source,
      isGuessed,
      confidence: rounded(confidence),
    }));
}

const MOST_NAMES = 3;
/** Less is the edge of a cell. */
const LEAST_MIXED_SQUARE_METRES = 0.1;

export function mixedNotes(mixed: MixedFloor[]): string[] {
  const total = mixed.reduce((sum, { squareMetres }) => sum + squareMetres, 0);
  if (total < LEAST_MIXED_SQUARE_METRES) return [];
  const names = mixed.slice(0, MOST_NAMES).map(({ name }) => name);
  const more = mixed.length > MOST_NAMES ? ` and ${mixed.length - MOST_NAMES} more` : '';
  return [
    `${areaFigure(total)} m² of floor, on ${names.join(', ')}${more}, lies in triangles that are mostly of another surface. Footfall still tells them apart. Other engines get one surface to a triangle, so subdivide where that matters.`,
  ];
}

export function fitNotes({ scale, up }: Fit): string[] {
  const steps = [
    ...(scale === 1 ? [] : [`scale it by ${scale}`]),
    ...(up === 'y' ? [] : ['turn it by -90° about x']),
  ];
  if (steps.length === 0) return [];
  return [`The model keeps its own size and axis. To walk it as it was judged, ${steps.join(' and ')}.`];
}
