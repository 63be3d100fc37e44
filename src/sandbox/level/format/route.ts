import type { Vec3 } from '../../../library/entries/index.js';
import type { Outfit } from '../../../library/entries/internal.js';

/** The patrol route that a figure walks for ever. */
export interface Route extends Partial<Outfit> {
  /** In the order walked, with the way back spelt out. The first follows the last. */
  stops: readonly { position: Vec3; waitSeconds: number }[];
  /** Metres a second. */
  speed: number;
  /** Of the figure's coat, as `#rrggbb`. */
  color: string;
}
