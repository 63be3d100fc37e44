import { SURFACES } from '../../library/entries/internal.js';
import type { LevelFile } from '../level/format/schema.js';

const COLUMNS = Math.ceil(Math.sqrt(SURFACES.length));
/** Four of these fit the two metres square that headsets ask for as a play area. */
const PATCH_METRES = 0.5;
const THICKNESS_METRES = 0.01;
const FLOOR_METRES = 200;

/** One patch of every surface around the spawn, on an unseen floor that stands for the real one. */
export function createPatchLevel(): LevelFile {
  const centre = (index: number): number => (index - (COLUMNS - 1) / 2) * PATCH_METRES;
  return {
    version: 1,
    name: 'Your floor',
    spawn: { position: [0, 0, 0] },
    primitives: [
      {
        shape: 'box',
        visible: false,
        size: [FLOOR_METRES, 1, FLOOR_METRES],
        position: [0, -1 - THICKNESS_METRES, 0],
      },
      ...SURFACES.map((surface, i): NonNullable<LevelFile['primitives']>[number] => ({
        shape: 'box',
        surface,
        size: [PATCH_METRES, THICKNESS_METRES, PATCH_METRES],
        position: [centre(i % COLUMNS), -THICKNESS_METRES, centre(Math.floor(i / COLUMNS))],
      })),
    ],
  };
}
