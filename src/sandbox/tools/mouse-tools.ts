import type { InputSource } from '../input/intent.js';

/** A wheel's notch is more than this. A trackpad gets there in several reports. */
const NOTCH_PIXELS = 40;
/** A trackpad's flick would otherwise spin through every tool. */
const NOTCH_REST_SECONDS = 0.12;

/**
 * The left button uses the tool, and the wheel changes it. The button counts only under pointer lock, so
 * the click that resumes play or takes the lock never fires, and nor does a drag to look around.
 */
export function createMouseTools(canvas: EventTarget, isLocked: () => boolean): InputSource {
  let held = false;
  let pulled = false;
  /** No press has been made under this lock. */
  let fresh = true;
  let pixels = 0;
  let restSeconds = 0;

  function onDown(event: Event): void {
    const { button, detail } = event as MouseEvent;
    if (button !== 0) return;
    // The second half of a double click on Start arrives under the lock.
    held = isLocked() && !(fresh && detail === 2);
    pulled ||= held;
    fresh = !isLocked();
  }

  function onUp(event: Event): void {
    if ((event as MouseEvent).button === 0) held = false;
  }

  function onWheel(event: Event): void {
    const { deltaX, deltaY, deltaMode, ctrlKey, shiftKey } = event as WheelEvent;
    // Shift, held to sprint, turns the wheel sideways on some systems. With Ctrl it is the browser's zoom.
    const delta = deltaY || (shiftKey ? deltaX : 0);
    if (!ctrlKey && restSeconds <= 0) pixels += deltaMode ? delta * NOTCH_PIXELS : delta;
  }

  canvas.addEventListener('mousedown', onDown);
  canvas.addEventListener('mouseup', onUp);
  canvas.addEventListener('wheel', onWheel, { passive: true });
  return {
    read(intent, seconds) {
      intent.pull ||= pulled;
      intent.trigger ||= held;
      pulled = false;
      restSeconds -= seconds;
      if (Math.abs(pixels) < NOTCH_PIXELS) return;
      intent.cycle += Math.sign(pixels);
      pixels = 0;
      restSeconds = NOTCH_REST_SECONDS;
    },
    reset() {
      held = pulled = false;
      fresh = true;
      pixels = restSeconds = 0;
    },
  };
}
