import type { BuiltInSurface } from '../../../surfaces/names.js';
import { carpet } from './carpet.js';
import { dirt } from './dirt.js';
import { glass } from './glass.js';
import { grass } from './grass.js';
import { grate } from './grate.js';
import { gravel } from './gravel.js';
import { ice } from './ice.js';
import { leaves } from './leaves.js';
import { metal } from './metal.js';
import { mud } from './mud.js';
import type { Recipe } from './recipe.js';
import { sand } from './sand.js';
import { snow } from './snow.js';
import { stone } from './stone.js';
import { tile } from './tile.js';
import { water } from './water.js';
import { wood } from './wood.js';

export const RECIPES: Record<BuiltInSurface, Recipe> = {
  wood,
  metal,
  grate,
  carpet,
  dirt,
  gravel,
  sand,
  snow,
  mud,
  water,
  grass,
  leaves,
  stone,
  tile,
  glass,
  ice,
};
