import type { InputSource } from './intent.js';

/** Physical key positions, so AZERTY works. Ctrl is never bound: with W it closes the tab. */
const BINDINGS = {
  forward: ['KeyW', 'ArrowUp'],
  back: ['KeyS', 'ArrowDown'],
  left: ['KeyA', 'ArrowLeft'],
  right: ['KeyD', 'ArrowRight'],
  sprint: ['ShiftLeft', 'ShiftRight'],
  crouch: ['KeyC'],
  jump: ['Space'],
};

export function createKeyboard(window: EventTarget): InputSource {
  const held = new Set<string>();
  const isHeld = (code: string): boolean => held.has(code);
  let jumped = false;

  function reset(): void {
    held.clear();
    jumped = false;
  }

  function onKeyDown(event: Event): void {
    const { code, metaKey, repeat } = event as KeyboardEvent;
    // No key-up arrives for keys released under Meta.
    if (metaKey) reset();
    else held.add(code);
    if (!metaKey && !repeat && BINDINGS.jump.includes(code)) jumped = true;
  }

  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener('keydown', onKeyDown, { signal });
  window.addEventListener('keyup', (event) => held.delete((event as KeyboardEvent).code), { signal });
  window.addEventListener('blur', reset, { signal });

  return {
    read(intent) {
      intent.forward += Number(BINDINGS.forward.some(isHeld)) - Number(BINDINGS.back.some(isHeld));
      intent.right += Number(BINDINGS.right.some(isHeld)) - Number(BINDINGS.left.some(isHeld));
      intent.sprint ||= BINDINGS.sprint.some(isHeld);
      intent.crouch ||= BINDINGS.crouch.some(isHeld);
      intent.jump ||= jumped;
      jumped = false;
    },
    reset,
    dispose: () => listening.abort(),
  };
}
