import { textOf } from '../core/fold-name.js';
import type { BuiltInSurface } from './names.js';

/** Other words for what a surface is made of. Plurals are found without being listed. */
export const EVERYDAY_WORDS: Record<BuiltInSurface, string> = {
  stone:
    'concrete cement asphalt tarmac brick brickwork rock rocky cobble cobbled cobblestone flagstone granite ' +
    'limestone sandstone basalt slate masonry stonework paving paver boulder bedrock',
  tile: 'tiled ceramic porcelain marble terracotta terrazzo mosaic linoleum lino',
  wood:
    'wooden oak parquet plank planking timber lumber hardwood plywood floorboard boardwalk decking laminate ' +
    'walnut mahogany teak bamboo pine birch maple cedar bark log',
  metal: 'metallic steel iron aluminium aluminum copper brass bronze chrome tin titanium rust treadplate',
  grate: 'grating grille grill catwalk',
  glass: 'plexiglass perspex crystal',
  carpet: 'carpeted carpeting rug doormat fabric cloth wool felt velvet tatami',
  grass: 'grassy grassland lawn turf meadow moss sod',
  leaves: 'leaf leafy foliage mulch hay straw undergrowth',
  dirt: 'soil earth loam clay',
  gravel: 'pebble shingle rubble scree grit ballast chipping',
  sand: 'sandy dune sandpit',
  mud: 'muddy swamp bog marsh sludge mire',
  snow: 'snowy snowdrift slush',
  ice: 'icy glacier',
  water: 'puddle pond',
};

/** Things that only suggest a surface: a `Road` whose material says gravel is gravel. */
export const HINT_WORDS: Partial<Record<BuiltInSurface, string>> = {
  stone: 'road street pavement sidewalk kerb curb cliff',
  wood: 'deck pier jetty crate pallet',
  metal: 'pipe duct girder',
  glass: 'skylight',
  grass: 'pasture',
  dirt: 'trail',
  sand: 'beach desert',
  ice: 'rink',
  water: 'river lake stream creek sea ocean',
};

/**
 * Splits a name at case changes, digits and punctuation.
 *
 * @example
 * splitWords('PBRGrassMaterial_02.001'); // ['pbr', 'grass', 'material']
 */
export function splitWords(name: string): string[] {
  const words =
    textOf(name)
      .normalize('NFC')
      .match(/\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+(?!\p{Ll})/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** Whether any word of an object's or a material's name matches. */
export const isNamed = ({ name }: { name: string }, word: RegExp): boolean =>
  splitWords(name).some((each) => word.test(each));
