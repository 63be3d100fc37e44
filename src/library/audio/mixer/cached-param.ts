/** An audio parameter that is told only of changes, since each call to Web Audio takes a lock. */
export interface CachedParam {
  /** Moves to `value` with the time constant `glide` in seconds, or at once if that is 0. */
  set(value: number, now: number, glide: number): void;
}

export function createCachedParam(param: AudioParam): CachedParam {
  let last = param.value;
  return {
    set(value, now, glide) {
      if (value === last) return;
      last = value;
      if (glide > 0) param.setTargetAtTime(value, now, glide);
      else param.setValueAtTime(value, now);
    },
  };
}
