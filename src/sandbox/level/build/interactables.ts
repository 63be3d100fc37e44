import { type InstancedMesh, Matrix4, type Object3D, Vector3 } from 'three';
import type { SurfaceTable } from '../../../library/entries/internal.js';
import type { LevelFile, Solid } from '../format/schema.js';
import { buildBodies, toInstances } from './build-bodies.js';
import { buildSolids } from './build-solids.js';
import { type PlacedTarget, REFILL_RADIUS_METRES, TARGET } from './interactable-types.js';
import { type BodyModel, matricesOf, type PlacedSolid, partsOf } from './placements.js';

/** A level's targets and refill points. */
export interface Interactables {
  targets: PlacedTarget[];
  /** The wedges of every board, target by target. They have no size until they are drawn. */
  shards?: InstancedMesh;
  /** The centre of each refill point's pad. */
  refills: Vector3[];
}

const TARGET_DEFAULTS = { health: 60, respawn: 6, surface: 'wood' };
const BOARD_METRES = 2 * TARGET.radiusMetres;
const THICKNESS_METRES = 0.05;
const SPIN_DEGREES_PER_SECOND = 60;
const [RED, CREAM, GOLD, GREEN] = ['#c8372d', '#f1e6cf', '#e9b23c', '#2fe08a'];

/** Stands a flat shape on its edge, centred, with angle 0 at the bottom. */
const UPRIGHT: Partial<Solid> = { rotation: [90, 0, 0], position: [0, 0, -THICKNESS_METRES / 2] };
const disc = (metres: number): Solid['size'] => [metres, THICKNESS_METRES, metres];

const SHARD: Solid[] = [GOLD, RED, CREAM, RED, CREAM].map((color, ring, { length }) => ({
  ...UPRIGHT,
  shape: 'arc',
  size: disc((BOARD_METRES * (ring + 1)) / length),
  width: TARGET.radiusMetres / length,
  angles: [-180 / TARGET.shards, 180 / TARGET.shards],
  color,
  // Enough to be picked out at dusk.
  glow: 0.15,
}));

/** It starts below ground, to stand on a slope. */
const STAND: Solid[] = [
  {
    shape: 'box',
    position: [0, -0.2, 0],
    size: [0.07, 0.2 + TARGET.heightMetres - TARGET.radiusMetres, 0.04],
    surface: 'wood',
  },
  { shape: 'cone', position: [0, -0.1, 0], size: [0.5, 0.3, 0.5], sides: 4, surface: 'wood' },
];

const PAD: Solid[] = [
  { shape: 'cylinder', size: disc(2 * REFILL_RADIUS_METRES - 0.2), color: '#5f8f7c', body: 'none' },
  { shape: 'arc', size: disc(2 * REFILL_RADIUS_METRES), width: 0.1, color: GREEN, glow: 1, body: 'none' },
];

const IN_A_ROW: Partial<Solid> = { repeat: { count: 3, step: [0.15, 0, 0] }, glow: 0.5, body: 'none' };
const CARTRIDGES: Solid[] = [
  { ...IN_A_ROW, shape: 'cylinder', position: [-0.15, 0.8, 0], size: [0.13, 0.025, 0.13], color: GOLD },
  { ...IN_A_ROW, shape: 'cylinder', position: [-0.15, 0.82, 0], size: [0.11, 0.26, 0.11], color: GOLD },
  { ...IN_A_ROW, shape: 'cone', position: [-0.15, 1.08, 0], size: [0.1, 0.15, 0.1], color: '#c8642d' },
  {
    ...IN_A_ROW,
    shape: 'box',
    position: [0, 0.9, 0],
    size: [0.45, 0.07, 0.12],
    color: GREEN,
    repeat: undefined,
  },
];

function placeAt(frames: Matrix4[], solids: Solid[]): PlacedSolid[] {
  return frames.flatMap((frame) =>
    partsOf(solids).map(({ solid, matrix }) => ({ solid, matrix: matrix.premultiply(frame) })),
  );
}

/** The stands and pads, which are drawn with the other solids, and the cartridges that turn over each pad. */
export function placeInteractables({ targets = [], refills = [] }: LevelFile): {
  fixed: PlacedSolid[];
  models: BodyModel[];
} {
  const pads = refills.flatMap(matricesOf);
  const source = { body: 'none', spin: SPIN_DEGREES_PER_SECOND } as const;
  const copies = pads.map((matrix) => ({ source, matrix }));
  return {
    fixed: [...placeAt(targets.flatMap(matricesOf), STAND), ...placeAt(pads, PAD)],
    models: copies.length > 0 ? [{ parts: partsOf(CARTRIDGES), copies }] : [],
  };
}

/** Adds the targets' boards to `root`. Each collides as a body of its own, so that it can stop doing so. */
export function* buildInteractables(
  file: LevelFile,
  root: Object3D,
  table: SurfaceTable,
  fileName: string,
): Generator<void, Interactables> {
  const targets: PlacedTarget[] = [];
  const raise = new Matrix4().makeTranslation(0, TARGET.heightMetres, 0);
  for (const target of file.targets ?? []) {
    const { health, respawn, surface } = { ...TARGET_DEFAULTS, ...target };
    const board: Solid = { ...UPRIGHT, shape: 'cylinder', size: disc(BOARD_METRES), surface, visible: false };
    const copies = matricesOf(target).map((frame) => ({ source: {}, matrix: frame.multiply(raise) }));
    const bodies = yield* buildBodies([{ parts: partsOf([board]), copies }], root, table, fileName);
    for (const { object } of bodies) targets.push({ object, health, respawnSeconds: respawn });
  }
  const refills = (file.refills ?? []).map(({ position }) => new Vector3(...position));
  if (targets.length === 0) return { targets, refills };
  const [shards] = toInstances(
    yield* buildSolids(partsOf(SHARD), table, fileName),
    targets.length * TARGET.shards,
  );
  shards.instanceMatrix.array.fill(0);
  // Shards fly, and their bounds would have to be found again every frame.
  shards.frustumCulled = false;
  root.add(shards);
  return { targets, shards, refills };
}
