import { clamp, requirePositive } from '../../library/entries/internal.js';
import { createTickClock } from './loop-clock.js';
import { createSystemList, runs, type System } from './loop-systems.js';

/** The most time one frame may cover; the rest of a stall is dropped. */
const MAX_CATCH_UP_SECONDS = 0.1;

export interface FrameLoop {
  /** While true only `always` systems run, and `alpha` holds still so that the world does too. */
  paused: boolean;
  /** Ticks a second. */
  tickRate: number;
  /** Starts a system, and returns the function that removes and disposes of it. */
  add(system: System): () => void;
  /** Runs the ticks that are due, then the frame updates. Call it once for each animation frame. */
  frame(nowSeconds: number): void;
}

/**
 * Fixed ticks and interpolated frames, driven by whoever owns the animation frames.
 *
 * @example
 * const loop = createLoop({ tickRate: 60 });
 * loop.add({ name: 'physics', tick: (seconds) => world.step(seconds) });
 * renderer.setAnimationLoop((milliseconds) => loop.frame(milliseconds / 1000));
 */
export function createLoop({ tickRate = 60 }: { tickRate?: number } = {}): FrameLoop {
  const systems = createSystemList();
  const worldClock = createTickClock();
  // Ticks the `always` systems through a pause, so that the world's clock resumes where it stopped.
  const pauseClock = createTickClock();
  const previous = { seconds: Number.NaN };
  let paused = false;
  // Kept outside `frame`, where V8 would box each anew for every system it is passed to.
  let tickSeconds = 1 / tickRate;
  let seconds = 0;
  let alpha = 0;

  function frame(nowSeconds: number): void {
    const elapsed = nowSeconds - previous.seconds;
    const limit = Math.max(MAX_CATCH_UP_SECONDS, tickSeconds);
    seconds = Number.isFinite(elapsed) ? clamp(elapsed, 0, limit) : 0;
    previous.seconds = nowSeconds;
    // A pause takes hold at once; a resume waits for the next frame, as this one's time was paused time.
    const beganPaused = paused;
    const ticks = (beganPaused ? pauseClock : worldClock).advance(seconds * tickRate);
    alpha = worldClock.alpha;
    const { entries } = systems;
    for (const entry of entries) if (runs(entry, beganPaused || paused)) entry.system.begin?.(seconds);
    for (let tick = 0; tick < ticks; tick++) {
      for (const entry of entries) if (runs(entry, beganPaused || paused)) entry.system.tick?.(tickSeconds);
    }
    for (const entry of entries) {
      if (runs(entry, beganPaused || paused)) entry.system.frame?.(seconds, alpha);
    }
  }

  return {
    get paused() {
      return paused;
    },
    set paused(value) {
      // A hidden page or session sends no frames, so the gap must not count as a long one.
      if (paused && !value) previous.seconds = Number.NaN;
      paused = value;
    },
    get tickRate() {
      return tickRate;
    },
    set tickRate(hertz) {
      tickRate = requirePositive('tickRate', hertz);
      tickSeconds = 1 / tickRate;
    },
    add: systems.add,
    frame,
  };
}
