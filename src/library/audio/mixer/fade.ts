/** Every fade-out lasts this long. */
export const FADE_SECONDS = 0.02;
/** The time constant of a fade, which leaves it 52 dB down at its end. */
export const FADE_GLIDE = FADE_SECONDS / 6;
/** Long enough for a fade to have been rendered, however large the device's buffer. */
export const FADE_RENDERED_MS = 100;
