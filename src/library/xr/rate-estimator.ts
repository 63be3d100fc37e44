import { clamp } from '../core/math.js';

const WINDOW_FRAMES = 30;
/** Intervals further than this fraction from the median are dropped frames or stalls. */
const OUTLIER_FRACTION = 0.45;
/** Rates closer than this fraction are the same rate. */
const SAME_RATE_FRACTION = 0.04;
const COMMON_HERTZ = [60, 72, 80, 90, 120, 144];
/** Physics at the pace of a struggling renderer would be too coarse to walk on. */
const MIN_HERTZ = 30;
const MAX_HERTZ = 240;

export interface RateEstimator {
  /** Takes a frame's time, and returns the estimate in hertz once there is one. */
  frame(nowSeconds: number): number | undefined;
  /** Forgets the frames so far, but not the estimate. Call it when frames stop being typical. */
  interrupt(): void;
}

function isSameRate(a: number, b: number | undefined): boolean {
  return b !== undefined && Math.abs(a - b) <= b * SAME_RATE_FRACTION;
}

/** The rate of a window of intervals, which it sorts. */
function measure(intervals: Float64Array): number {
  const median = intervals.sort()[intervals.length >> 1];
  let count = 0;
  let seconds = 0;
  for (const interval of intervals) {
    if (Math.abs(interval - median) > median * OUTLIER_FRACTION) continue;
    count++;
    seconds += interval;
  }
  const hertz = clamp(count / seconds, MIN_HERTZ, MAX_HERTZ);
  for (const common of COMMON_HERTZ) if (isSameRate(hertz, common)) return common;
  return Math.round(hertz);
}

/** Estimates a display's rate from its frame times. Two windows in a row must agree, so it does not flutter. */
export function createRateEstimator(): RateEstimator {
  const intervals = new Float64Array(WINDOW_FRAMES);
  let count = 0;
  let previousSeconds = Number.NaN;
  let candidate: number | undefined;
  let estimate: number | undefined;
  return {
    frame(nowSeconds) {
      if (nowSeconds > previousSeconds) intervals[count++] = nowSeconds - previousSeconds;
      previousSeconds = nowSeconds;
      if (count === WINDOW_FRAMES) {
        count = 0;
        const hertz = measure(intervals);
        if (isSameRate(hertz, candidate) && !isSameRate(hertz, estimate)) estimate = hertz;
        candidate = hertz;
      }
      return estimate;
    },
    interrupt() {
      count = 0;
      previousSeconds = Number.NaN;
      candidate = undefined;
    },
  };
}
