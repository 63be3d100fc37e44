export interface FrameMeter {
  /** The mean and the longest time between frames, in the last whole window. Empty before the first. */
  readonly text: string;
  /** Counts a frame. True when that closed a window. */
  count(nowMilliseconds: number): boolean;
}

const WINDOW_MILLISECONDS = 500;

/** It reads the clock itself, because the loop's own frame time is capped and would hide a stall. */
export function createFrameMeter(): FrameMeter {
  let began: number | undefined;
  let previous = 0;
  let frames = 0;
  let longest = 0;
  const meter = {
    text: '',
    count(now: number): boolean {
      if (began === undefined) began = now;
      else {
        frames++;
        longest = Math.max(longest, now - previous);
      }
      previous = now;
      if (now - began < WINDOW_MILLISECONDS) return false;
      meter.text = `${((now - began) / frames).toFixed(1)} ms, worst ${longest.toFixed(0)}`;
      began = now;
      frames = longest = 0;
      return true;
    },
  };
  return meter;
}
