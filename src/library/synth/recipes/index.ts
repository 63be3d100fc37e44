import type { BuiltInSurface } from '../../surfaces/names.js';
import { BUILT } from './built.js';
import { LOOSE } from './loose.js';
import { MINERAL } from './mineral.js';
import { PLANTS } from './plants.js';
import type { Recipe } from './recipe.js';
import { WET } from './wet.js';

export const RECIPES: Record<BuiltInSurface, Recipe> = { ...MINERAL, ...BUILT, ...LOOSE, ...PLANTS, ...WET };
