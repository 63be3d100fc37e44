export interface Chance {
  surface: string;
  /** From 0 to 1. */
  chance: number;
}

/** What was made of one floor. */
export interface Seen {
  /** Undefined where the look is unsure, and the default stays. */
  surface: string | undefined;
  best: Chance;
  runnerUp: Chance;
  /** As `#rrggbb`. All of a material's floor that has one tone has one colour. */
  color: string;
  /** What the classifier saw: 64 by 64 pixels of sRGB and alpha. */
  patch(): Uint8ClampedArray;
}
