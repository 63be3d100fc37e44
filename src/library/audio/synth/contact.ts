/** What a part of the foot does to the ground. About 1 is a full effort. */
export interface Actions {
  /** Hits it. */
  strike: number;
  /** Puts weight on it. */
  press: number;
  /** Rubs along it. */
  slide: number;
  /** Skids over it. */
  drag: number;
  /** Throws pieces of it into the air. */
  fling: number;
  /** Pulls out of it. */
  lift: number;
  /** Swings the other leg past, in its clothes. */
  swing: number;
}

export type Action = keyof Actions;

/** One part of the foot arriving or leaving. */
export interface Contact extends Actions {
  seconds: number;
  /** How long it keeps working the ground, in seconds. 0 for a single push. */
  hold: number;
  /** Scales how long a strike lasts: under 1 is a sharper blow. */
  softness: number;
}

/** The amplitude with which a whole step does one action. */
export function strengthOf(step: readonly Contact[], action: Action): number {
  return Math.hypot(...step.map((contact) => contact[action]));
}
