export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

export interface TraceStep {
  time: number;
  foot: Side | 'both';
}

/** The motion of a head and two hands, in metres over a floor at y = 0. Frame `n` is at `n / hz` seconds. */
export interface Trace {
  activity?: string;
  subject?: string;
  hz: number;
  /** `[x, y, z, qx, qy, qz, qw]` of the point between the eyes. */
  head: number[][];
  /** `[x, y, z]` for each frame of `head`. */
  hands?: Partial<Record<Side, number[][]>>;
  /** When the feet truly came down, which a headset does not know. */
  steps?: TraceStep[];
  /** The steps that the page sounded while it recorded. */
  heard?: TraceStep[];
  /** Hands that were never seen, and whose frames only stand in for them. */
  untracked?: Side[];
}

export function secondsOf({ head, hz }: Trace): number {
  return (head.length - 1) / hz;
}
