import type { Bubbles } from '../models/bubbles.js';
import type { Friction } from '../models/friction.js';
import type { Grains } from '../models/grains.js';
import type { Plate } from '../models/plate.js';
import type { StickSlip } from '../models/stick-slip.js';
import type { Thud } from '../models/thud.js';
import type { Scattering } from '../scattering.js';

/** One ground model, and its energy beside the recipe's other layers. */
export type RecipeLayer = (Plate | Thud | Grains | Bubbles | StickSlip | Friction) & {
  decibels: number;
  /** The fraction of steps that have it. Default 1. */
  chance?: number;
  /** It is the shoe's own sound, and goes with the shoe. Default: a plate that is the striker. */
  shoe?: boolean;
};

/** What a surface is made of. It knows nothing of gait. */
export interface Recipe {
  /** A walking step's level as `loudnessOf` measures it, in decibels below full scale. */
  loudness: number;
  /** How long the ground may sound after the foot's last contact. */
  tailSeconds: number;
  /** How loud the ball's slap is on this floor, as a gain. Default 1. */
  slap?: number;
  /** Default: that of firm, bare ground. */
  scattering?: Scattering;
  /** The names are for the reader, and give each layer its own random stream. */
  layers: Record<string, RecipeLayer>;
}
