/** After a start, a blur, a load or a change of rate, shaders compile and caches fill for this long. */
const SETTLE_SECONDS = 6;
const WINDOW_SECONDS = 1;
/** This many bad windows in a row call for a lower rate. */
const BAD_WINDOWS = 5;
/** A longer gap between frames is a stall, which no rate would have prevented. */
const STALL_SECONDS = 0.25;
/** A window that draws less than this fraction of its frames is bad. */
const HELD_FRACTION = 0.9;
/**
 * A frame that just misses its refresh waits for the next, so a rate that is nearly held can halve.
 * Clearly under half, frames take more than two refreshes, and the next rate would be missed too.
 */
const HOPELESS_FRACTION = 0.47;

export interface RateGovernor {
  /** Takes a frame's time and the display's rate, and returns true when it is time to step down. */
  frame(nowSeconds: number, hertz: number): boolean;
  /** Forgets the frames so far. Call it when frames stop being typical. */
  interrupt(): void;
}

/** Says when missed frames call for a lower refresh rate. It never calls for a higher, so cannot oscillate. */
export function createRateGovernor(): RateGovernor {
  let watchedHertz: number | undefined;
  let settledAt = 0;
  let previous = 0;
  let windowStart = 0;
  let frames = 0;
  let badWindows = 0;

  function interrupt(): void {
    watchedHertz = undefined;
  }

  function frame(nowSeconds: number, hertz: number): boolean {
    if (watchedHertz === undefined || Math.abs(hertz - watchedHertz) > 1) {
      watchedHertz = hertz;
      settledAt = nowSeconds + SETTLE_SECONDS;
    }
    const stalled = nowSeconds - previous > STALL_SECONDS;
    previous = nowSeconds;
    if (stalled || nowSeconds < settledAt) {
      windowStart = nowSeconds;
      frames = badWindows = 0;
      return false;
    }
    frames++;
    if (nowSeconds - windowStart < WINDOW_SECONDS) return false;
    const drawnFraction = frames / (nowSeconds - windowStart) / hertz;
    badWindows = drawnFraction < HELD_FRACTION && drawnFraction > HOPELESS_FRACTION ? badWindows + 1 : 0;
    windowStart = nowSeconds;
    frames = 0;
    if (badWindows < BAD_WINDOWS) return false;
    interrupt();
    return true;
  }

  return { frame, interrupt };
}
