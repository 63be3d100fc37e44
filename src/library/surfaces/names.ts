/** The built-in surfaces. Levels and banks may add their own, each with a parent to fall back on. */
export const SURFACES = [
  'stone',
  'tile',
  'wood',
  'metal',
  'grate',
  'glass',
  'carpet',
  'grass',
  'leaves',
  'dirt',
  'gravel',
  'sand',
  'mud',
  'snow',
  'ice',
  'water',
] as const;

export type BuiltInSurface = (typeof SURFACES)[number];

export const DEFAULT_SURFACE: BuiltInSurface = 'stone';
