import { MARKS_ORDER } from '../../library/entries/internal.js';

/** three's `renderOrder` for what is drawn after the level. All but the sky are transparent, so they sort together. */
export const DRAW_ORDER = {
  sky: 1,
  marks: MARKS_ORDER,
  /** After marks on the ground, which their shadows would hide. */
  figures: 1.8,
  /** Darkens the level when the head is in a wall. What follows shows in the dark. */
  fade: 2,
  signs: 5,
  vignette: 900,
  captions: 9_000,
  /** With no depth test either, nothing in the level can hide the panel. */
  panel: 10_000,
  pointers: 10_001,
  /** Hands are nearer than the panel, and a panel that covered them would give conflicting depth cues. */
  hands: 10_002,
  /** The real walls matter most, so nothing may hide the play area's bounds. */
  bounds: 10_003,
} as const;
