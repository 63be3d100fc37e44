import { ORDER } from '../loop/order.js';
import type { Deps } from './context.js';

/** Play on the flat screen runs from Start until Esc, a pause button, a lost pointer lock or a hidden tab. */
export function wireFlatFocus(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'input' | 'screen' | 'touch'>,
): void {
  const { loop, input, session, screen, stage, touch } = sandbox;
  const canvas = stage.renderer.domElement;

  async function lockPointer(): Promise<void> {
    if (touch.inUse) return;
    try {
      await canvas.requestPointerLock();
    } catch {
      // Chrome refuses a lock for a second after Esc. Dragging looks around meanwhile, and the next
      // click tries again.
    }
  }

  function pause(): void {
    session.setFlatFocus(false);
    if (document.pointerLockElement) document.exitPointerLock();
  }

  screen.on('start', () => {
    session.setFlatFocus(true);
    void lockPointer();
  });
  canvas.addEventListener('click', () => {
    if (!session.paused && !session.presenting && !document.pointerLockElement) void lockPointer();
  });
  document.addEventListener('pointerlockchange', () => {
    // A lock that is granted after a pause would hide the pointer from the menu.
    if (!document.pointerLockElement || session.paused) pause();
  });
  document.addEventListener('visibilitychange', () => {
    if (document.hidden) pause();
  });
  canvas.addEventListener('webglcontextlost', pause);
  window.addEventListener('keydown', ({ code }) => {
    if (code !== 'Escape') return;
    pause();
    // The way out of an inline session, and of one whose headset has disconnected with no event.
    void session.exit();
  });
  loop.add({
    name: 'focus',
    priority: ORDER.focus,
    pause: 'always',
    begin() {
      const { menu, accept } = input.intent;
      if (session.presenting) return;
      if (session.paused && (menu || accept)) screen.pressStart();
      else if (menu) pause();
    },
  });
  // Leaving VR comes back to the menu.
  session.on('start', pause);
  pause();
}
