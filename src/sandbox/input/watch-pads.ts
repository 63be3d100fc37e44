import { NO_PADS, type Pads } from './gamepad.js';

/** With no pad, one call in this many still polls, in case one connected without an event. */
const POLL_EVERY = 30;

/** Wraps `getPads`, which makes a new list each time, so that it is seldom asked while there is no pad. */
export function watchPads(page: EventTarget, getPads: () => Pads): () => Pads {
  let skips = 0;
  page.addEventListener('gamepadconnected', () => {
    skips = 0;
  });
  function poll(): Pads {
    try {
      return getPads();
    } catch {
      // A frame's permissions policy may forbid gamepads, and an insecure page may lack the function.
      return NO_PADS;
    }
  }
  return () => {
    if (skips-- > 0) return NO_PADS;
    const pads = poll();
    skips = pads.some(Boolean) ? 0 : POLL_EVERY - 1;
    return pads;
  };
}
