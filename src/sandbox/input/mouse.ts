import type { InputSource } from './intent.js';

const RADIANS_PER_PIXEL = 0.0022;
/** A single report this much larger than the one before it is a glitch of a fast mouse, not a hand. */
const SPIKE_PIXELS = 400;

/** Mouse look: any movement over `canvas` while the pointer is locked, and dragging while it is not. */
export function createMouse(canvas: EventTarget, isLocked: () => boolean): InputSource {
  let x = 0;
  let y = 0;
  let lastPixels = 0;

  function onMove(event: Event): void {
    const { movementX, movementY, buttons } = event as MouseEvent;
    if (!isLocked() && buttons === 0) return;
    const pixels = Math.hypot(movementX, movementY);
    if (pixels - lastPixels < SPIKE_PIXELS) {
      x += movementX;
      y += movementY;
    }
    lastPixels = pixels;
  }

  function reset(): void {
    x = 0;
    y = 0;
  }

  canvas.addEventListener('mousemove', onMove);
  return {
    read(intent) {
      intent.yaw -= x * RADIANS_PER_PIXEL;
      intent.pitch -= y * RADIANS_PER_PIXEL;
      reset();
    },
    reset,
  };
}
