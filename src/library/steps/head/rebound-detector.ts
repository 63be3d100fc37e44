/** Finds the spring back from a dip, which tells a step from a lean, though only after the foot has landed. */
export interface ReboundDetector {
  /** Takes the neck's smoothed height. */
  update(height: number, seconds: number): boolean;
  reset(height: number): void;
}

/** A dip falls at least `fall`, and has sprung back at `rise` above its lowest. */
const DIP_METRES = { fall: 0.008, rise: 0.008, deepest: 0.1 };
/** Anything that sinks more slowly is breathing or slouching. */
const SAG_METRES_PER_SECOND = 0.025;
const SPRING_SECONDS = 0.25;

export function createReboundDetector(): ReboundDetector {
  const dip = { top: 0, low: 0, sinceLow: 0 };
  function reset(height: number): void {
    dip.top = dip.low = height;
  }
  return {
    reset,
    update(height, seconds) {
      dip.sinceLow = height < dip.low ? 0 : dip.sinceLow + seconds;
      dip.low = Math.min(dip.low, height);
      if (dip.top - dip.low < DIP_METRES.fall) dip.top -= SAG_METRES_PER_SECOND * seconds;
      const depth = dip.top - dip.low;
      const hasRisen = height - dip.low > DIP_METRES.rise;
      if (hasRisen || height > dip.top) dip.top = dip.low = height;
      return (
        hasRisen && dip.sinceLow < SPRING_SECONDS && depth > DIP_METRES.fall && depth < DIP_METRES.deepest
      );
    },
  };
}
