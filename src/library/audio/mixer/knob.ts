/** Every fade-out lasts this long. */
export const FADE_SECONDS = 0.02;
/** The time constant of a fade, which leaves it 52 dB down at its end. */
export const FADE_GLIDE = FADE_SECONDS / 6;
/** Long enough for a fade to have been rendered, however large the device's buffer. */
export const FADE_RENDERED_MS = 100;

/** An audio parameter that is told only of changes, since each call to Web Audio takes a lock. */
export interface Knob {
  readonly value: number;
  /** Moves to `value` with the time constant `glide` in seconds, or at once if that is 0. */
  turn(value: number, now: number, glide: number): void;
}

export function createKnob(param: AudioParam): Knob {
  const knob = {
    value: param.value,
    turn(value: number, now: number, glide: number): void {
      if (value === knob.value) return;
      knob.value = value;
      if (glide > 0) param.setTargetAtTime(value, now, glide);
      else param.setValueAtTime(value, now);
    },
  };
  return knob;
}
