import type { BuiltInSurface } from '../surfaces/names.js';

const COLOURS: Record<BuiltInSurface, string> = {
  stone: '#667399',
  tile: '#f0907c',
  wood: '#d98a2b',
  metal: '#4a5cf0',
  grate: '#9a62d0',
  glass: '#62e6d2',
  carpet: '#d63a45',
  grass: '#52c241',
  leaves: '#b4c22c',
  dirt: '#96603c',
  gravel: '#4f8f88',
  sand: '#f5dc7a',
  mud: '#5e5326',
  snow: '#ffffff',
  ice: '#b0dcff',
  water: '#1f9bf0',
};

/** A surface's colour as CSS. One of a user's own gets a hue from its name. */
export function colourOf(surface: string): string {
  if (Object.hasOwn(COLOURS, surface)) return COLOURS[surface as BuiltInSurface];
  let hue = 0;
  for (const letter of surface) hue = (hue * 31 + (letter.codePointAt(0) ?? 0)) % 290;
  return `hsl(${hue}, 75%, 62%)`;
}
