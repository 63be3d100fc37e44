import type { BufferGeometry } from 'three';
import { box, flash, PART, rod, slab } from './pieces.js';

type Triple = readonly [x: number, y: number, z: number];

/** A tool's shape, with the middle of the fist at the origin and -z ahead. */
export interface ToolShape {
  /** In centimetres. */
  pieces(): BufferGeometry[];
  /** The rest are in metres. */
  muzzle: Triple;
  /** Where the readout stands, if it has one. */
  readout?: Triple;
  /** Where it is held on a flat screen, from the eye, and how it is turned there in radians. */
  onScreen: Triple;
  tilt: Triple;
  /** How hard it kicks, from 0 to 1. Without a kick it slashes. */
  kick?: number;
}

const STEEL = '#aab4bf';
const GUNMETAL = '#56616e';
const BLACK = '#262a30';
const WOOD = '#96592f';
const BRASS = '#d9a441';
const SIGHT = '#8dffb0';

const row = (count: number, piece: (index: number) => BufferGeometry): BufferGeometry[] =>
  Array.from({ length: count }, (_, index) => piece(index));

/** The grip, guard and trigger that both guns have. */
function handle(): BufferGeometry[] {
  return [
    slab(BLACK, 2.8, [-3.6, 3, -2.4, 1.4, -4.2, -5.5, 0.6, -5.5, 2.4, 1, 2.6, 3]),
    slab(WOOD, 3.4, [-1.8, 1.4, -3.4, -4.8, 0, -4.8, 1.6, 1.4]),
    slab(BLACK, 1.1, [1.8, -0.6, 6, -0.6, 7, 0.6, 7, 3, 6.4, 3, 6.4, 0.9, 5.7, 0, 1.8, 0]),
    slab(BRASS, 0.7, [3.2, 3, 3.3, 1.5, 4.4, 0.5, 4, 1.7, 4.2, 3]),
  ];
}

/** A notch at the back and a bright post in front, standing on `up`. */
function sights(back: number, front: number, up: number, part: number): BufferGeometry[] {
  return [
    ...row(2, (i) =>
      slab(BLACK, 0.7, box(back, back + 1, up, up + 0.8), part).translate(1.3 * i - 0.65, 0, 0),
    ),
    slab(SIGHT, 0.45, box(front - 1, front, up, up + 0.8), part),
  ];
}

function knife(): BufferGeometry[] {
  return [
    slab(WOOD, 2.2, [-5.5, -1.7, -3, -1.1, 0, -1.6, 3, -1.1, 5, -1.4, 5, 1.4, 0, 1.6, -5.5, 1.2]),
    ...row(3, (i) => slab(BLACK, 2.4, box(3 * i - 3.3, 3 * i - 2.6, -1.65, 1.7))),
    slab(BRASS, 2.5, [-6.8, -1.2, -5.4, -2, -5.4, 1.5, -6.8, 1]),
    slab(BRASS, 2.4, [5, -2.6, 6.2, -3.2, 5.9, 0, 6.2, 2.7, 5, 2.3]),
    slab('#eef3f8', 0.3, [5.9, -1.8, 15, -2, 19.5, -1.1, 23, 1.2, 17, 1, 5.9, 1]),
    slab(STEEL, 0.6, [5.9, -0.7, 15, -0.8, 19, -0.2, 22.4, 1.2, 18.5, 1.1, 16, 1.7, 5.9, 1.6]),
    slab(GUNMETAL, 0.7, box(7.5, 15, 0.3, 0.9)),
  ];
}

function pistol(): BufferGeometry[] {
  return [
    ...handle(),
    slab(BLACK, 2.9, [-4.6, 2.6, 13, 2.4, 13.6, 4, -3.6, 4]),
    rod(BRASS, 0.8, 6, 15.4, 5.4),
    rod('#000', 0.5, 15, 15.5, 5.4),
    slab(STEEL, 3, [-3.6, 3.9, 13.8, 3.9, 14.6, 5, 14.6, 6.9, -2.9, 6.9], PART.slide),
    ...row(4, (i) => slab(GUNMETAL, 3.15, box(0.9 * i - 2.2, 0.9 * i - 1.7, 4.3, 6.4), PART.slide)),
    slab(BLACK, 1.8, box(4, 7.5, 6, 7), PART.slide),
    slab(BLACK, 0.9, [-4.6, 5.8, -3.8, 4, -3, 4, -3, 5.8]),
    ...sights(-2.6, 14, 6.8, PART.slide),
    slab(GUNMETAL, 2, [-1.6, 2, -3.6, -5.6, 0, -5.6, 1.8, 2], PART.magazine),
    slab(BRASS, 3, box(-4.3, 1, -6.3, -5.5), PART.magazine),
    ...flash(),
  ];
}

function rifle(): BufferGeometry[] {
  return [
    ...handle(),
    slab(GUNMETAL, 4, [-6, 2.6, 7, 2.6, 8, 0.8, 15, 0.8, 16, 2.6, 19, 2.6, 19, 8, -3.5, 8, -6, 6.4]),
    slab(WOOD, 3.2, [-6, 3, -6, 6.2, -22, 5.6, -22, -3, -19, -3, -11, 2.4]),
    slab(BLACK, 3.6, box(-23.2, -21.8, -3.3, 5.9)),
    slab(WOOD, 4.6, [19, 2, 34, 2.8, 36, 4, 36, 7.6, 19, 7.8]),
    ...row(4, (i) => slab(BLACK, 4.75, box(21.5 + 3.4 * i, 23.7 + 3.4 * i, 5.2, 6.3))),
    slab(BRASS, 4.9, box(18.4, 19.6, 1.8, 8.1)),
    ...row(9, (i) => slab(BLACK, 2, box(1.9 * i + 1, 1.9 * i + 2.2, 7.8, 8.6))),
    rod(STEEL, 0.9, 36, 47, 5.6),
    rod(BLACK, 1.4, 46, 51, 5.6),
    slab(BLACK, 1.2, [39, 5, 42.5, 5, 42, 9, 40.6, 9]),
    slab(BLACK, 2.4, box(-2.4, -0.4, 7.8, 9)),
    ...sights(-2, 41.8, 8.9, PART.frame),
    slab(STEEL, 4.3, box(6, 13, 5.2, 6.8), PART.slide),
    slab(BRASS, 7, box(11.6, 12.8, 5.4, 6.6), PART.slide),
    slab(BLACK, 2.6, [8.6, 2, 8.8, -5, 11, -11.5, 16.4, -9.4, 14.6, -4, 14.4, 2], PART.magazine),
    slab(BRASS, 3, [10.9, -11.2, 11.2, -12.3, 17, -10.1, 16.5, -9.1], PART.magazine),
    ...flash(),
  ];
}

export const TOOL_SHAPES: Record<string, ToolShape> = {
  knife: { pieces: knife, muzzle: [0, 0, -0.23], onScreen: [0.19, -0.18, -0.36], tilt: [0.75, 0.3, -0.3] },
  pistol: {
    pieces: pistol,
    muzzle: [0, 0.054, -0.155],
    readout: [0, 0.018, 0.062],
    onScreen: [0.15, -0.16, -0.33],
    tilt: [0.03, 0.08, 0],
    kick: 1,
  },
  rifle: {
    pieces: rifle,
    muzzle: [0, 0.056, -0.51],
    readout: [0, 0.078, 0.064],
    onScreen: [0.16, -0.2, -0.33],
    tilt: [0.03, 0.06, 0],
    kick: 0.35,
  },
};
