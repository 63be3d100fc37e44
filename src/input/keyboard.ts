import { KEY_BINDINGS, type KeyBindings } from './bindings.js';
import type { InputSource } from './intent.js';

/**
 * @param bindings read at each use, so a change to it takes hold at once
 * @param isTaken whether something else has the keys for now
 */
export function createKeyboard(
  window: EventTarget,
  bindings: Readonly<KeyBindings> = KEY_BINDINGS,
  isTaken: () => boolean = () => false,
): InputSource {
  const held = new Set<string>();
  const isHeld = (code: string): boolean => held.has(code);
  let jumped = false;
  let switched = false;
  let reloaded = false;
  let grabbed = false;
  let slot: number | undefined;

  function reset(): void {
    held.clear();
    reloaded = grabbed = false;
    slot = undefined;
    jumped = switched = false;
  }

  function onKeyDown(event: Event): void {
    if (isTaken()) return;
    const { code, ctrlKey, metaKey, repeat } = event as KeyboardEvent;
    // No key-up arrives for keys released under Meta.
    if (metaKey) reset();
    else held.add(code);
    if (!metaKey && !repeat && bindings.jump.includes(code)) jumped = true;
    // With Ctrl, F is the browser's search.
    if (!metaKey && !ctrlKey && !repeat && bindings.flashlight.includes(code)) switched = true;
    // And R reloads the page, and a digit picks a tab.
    if (metaKey || ctrlKey || repeat) return;
    if (bindings.reload.includes(code)) reloaded = true;
    if (bindings.grab.includes(code)) grabbed = true;
    if (bindings.slots.includes(code)) slot = bindings.slots.indexOf(code);
  }

  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener('keydown', onKeyDown, { signal });
  window.addEventListener('keyup', (event) => held.delete((event as KeyboardEvent).code), { signal });
  window.addEventListener('blur', reset, { signal });

  return {
    read(intent) {
      intent.forward += Number(bindings.forward.some(isHeld)) - Number(bindings.back.some(isHeld));
      intent.right += Number(bindings.right.some(isHeld)) - Number(bindings.left.some(isHeld));
      intent.sprint ||= bindings.sprint.some(isHeld);
      intent.crouch ||= bindings.crouch.some(isHeld);
      intent.jump ||= jumped;
      intent.flashlight ||= switched;
      intent.reload ||= reloaded;
      intent.slot ??= slot;
      intent.grab ||= grabbed;
      reloaded = grabbed = false;
      slot = undefined;
      jumped = switched = false;
    },
    reset,
    dispose: () => listening.abort(),
  };
}
