import type { Sandbox } from './context.js';

/** Play on the flat screen runs from Start until Esc, a lost pointer lock or a hidden tab. */
export function wireFlatFocus({ session, screen, stage }: Sandbox): void {
  const canvas = stage.renderer.domElement;

  async function lockPointer(): Promise<void> {
    try {
      await canvas.requestPointerLock();
    } catch {
      // Phones have no lock, and Chrome refuses one for a second after Esc. Dragging looks around
      // meanwhile, and the next click tries again.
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
  document.addEventListener('visibilitychange', () => document.hidden && pause());
  window.addEventListener('keydown', ({ code }) => code === 'Escape' && pause());
  // Leaving VR comes back to the menu.
  session.on('start', pause);
  pause();
}
