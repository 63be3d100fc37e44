import type { SkeletonPose } from './pose.js';

/** Tells a step from a double, which a blend of two clips that are out of phase makes. */
export interface Rhythm {
  advance(): void;
  /** Counts a foot that has come down. False if that is too soon after the last to be another step. */
  add(leg: number): boolean;
}

/** No step follows another sooner than this, unless the gait is so quick that this fraction of its steps is less. */
const GAP = { seconds: 0.2, ofStep: 0.7 };
/** The usual step is the second longest of so many. */
const REMEMBERED_STEPS = 5;

export function createRhythm(pose: SkeletonPose): Rhythm {
  const legCount = pose.feet.length;
  // Several feet of an animal may land together, so each of them has its own rhythm.
  const beats = Array.from({ length: legCount > 2 ? legCount : 1 }, () => ({
    sinceHeard: Infinity,
    sinceLanding: Infinity,
    steps: [] as number[],
  }));
  return {
    advance() {
      const { seconds } = pose;
      for (const beat of beats) {
        beat.sinceHeard += seconds;
        beat.sinceLanding += seconds;
      }
    },
    add(leg) {
      const beat = beats[leg] ?? beats[0];
      beat.steps = [...beat.steps.slice(1 - REMEMBERED_STEPS), beat.sinceLanding];
      beat.sinceLanding = 0;
      const usual = [...beat.steps].sort((a, b) => b - a)[1] ?? Infinity;
      // A landing may have been up to a whole pose before it was seen.
      const since = beat.sinceHeard + (pose.isCoarse ? pose.seconds : 0);
      if (since < Math.min(GAP.seconds / pose.tempo, GAP.ofStep * usual)) return false;
      beat.sinceHeard = 0;
      return true;
    },
  };
}
