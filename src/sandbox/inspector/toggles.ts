/** What the inspector can draw, with a label and a hint for each. */
export const TOGGLES = {
  tint: ['Tint by surface', 'Striped floor is untagged, and dotted floor is a guess.'],
  footprints: ['Footprints', 'The latest steps, each in the colour of its surface.'],
  probes: ['Probes', 'The rays that carry the body, and the one that named each step.'],
  colliders: ['Colliders', 'Blue is fixed, and orange moves.'],
  areas: ['Areas', 'Each in the colour of its surface. Rooms are lilac.'],
} as const;

export type Toggle = keyof typeof TOGGLES;

export const TOGGLE_NAMES = Object.keys(TOGGLES) as Toggle[];
