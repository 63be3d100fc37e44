/** The weight of each frame's error in the running mean: about the last twenty frames count. */
const BIAS_SMOOTHING = 0.05;
/** Mean error, in ticks a frame, under which the display counts as running in step with the ticks. */
const IN_STEP_BIAS_TICKS = 0.03;
/** The largest error in one frame that is put down to jitter. */
const JITTER_TICKS = 0.45;

export interface TickClock {
  /** How far time has run into the next tick, in [0, 1). */
  readonly alpha: number;
  /** Takes a frame's length, measured in ticks, and returns how many ticks are due. */
  advance(frameTicks: number): number;
}

/**
 * Turns frame lengths into whole ticks.
 *
 * A plain accumulator on a display that runs at the tick rate sits on a tick's edge, where timestamp
 * jitter gives no tick and then two. So while the two are in step, frames count as whole ticks and the
 * difference is kept aside until it adds up to one. Jitter cancels there, and no time is lost.
 */
export function createTickClock(): TickClock {
  // Fields, because V8 boxes a float each time it is stored in a closure's variable.
  const clock = {
    alpha: 0,
    bias: 0,
    aside: 0,
    advance(frameTicks: number): number {
      if (frameTicks === 0) return 0;
      const whole = Math.max(1, Math.round(frameTicks));
      const error = frameTicks - whole;
      clock.bias += (error - clock.bias) * BIAS_SMOOTHING;
      if (Math.abs(clock.bias) < IN_STEP_BIAS_TICKS && Math.abs(error) < JITTER_TICKS) {
        clock.aside += error;
        const repaid = Math.trunc(clock.aside);
        clock.aside -= repaid;
        return whole + repaid;
      }
      const due = Math.floor(clock.alpha + frameTicks);
      clock.alpha = clock.alpha + frameTicks - due;
      return due;
    },
  };
  return clock;
}
