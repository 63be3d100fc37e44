import { KEY_BINDINGS, type KeyAction, type KeyBindings, TOOL_ACTIONS } from '../bindings.js';
import type { InputSource } from '../intent.js';
import { actionOf } from './keymap.js';

/** Slower than a stick at full push, as a key has no half way to aim with. */
const YAW_RADIANS_PER_SECOND = 2;
const PITCH_RADIANS_PER_SECOND = 1.2;
/** A turn starts at this fraction of its speed, so that a tap is a fine adjustment. */
const RAMP_START = 0.25;
const RAMP_SECONDS = 0.3;

/**
 * @param bindings read at each use, so a change to it takes hold at once
 * @param isTaken whether something else has this key press
 */
export function createKeyboard(
  window: EventTarget,
  bindings: Readonly<KeyBindings> = KEY_BINDINGS,
  isTaken: (event: KeyboardEvent) => boolean = () => false,
): InputSource {
  const held = new Set<string>();
  /** Since the last read. */
  const pressed = new Set<KeyAction>();
  const isHeld = (code: string): boolean => held.has(code);
  const axis = (plus: KeyAction, minus: KeyAction): number =>
    Number(bindings[plus].some(isHeld)) - Number(bindings[minus].some(isHeld));
  let lookSeconds = 0;

  function reset(): void {
    held.clear();
    pressed.clear();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { code, ctrlKey, metaKey, repeat } = event;
    // No key-up arrives for keys released under Meta.
    if (metaKey) reset();
    const action = actionOf(bindings, code);
    if (metaKey || !action || isTaken(event)) return;
    // A trigger held through a pause must be pulled again.
    if (action !== 'use' || !(repeat || ctrlKey)) held.add(code);
    // With Ctrl, F is the browser's search, R reloads the page and a digit picks a tab.
    if (!repeat && !ctrlKey) pressed.add(action);
  }

  window.addEventListener('keydown', (event) => onKeyDown(event as KeyboardEvent));
  window.addEventListener('keyup', (event) => held.delete((event as KeyboardEvent).code));
  window.addEventListener('blur', reset);

  return {
    read(intent, seconds) {
      const yaw = axis('turnLeft', 'turnRight');
      const pitch = axis('lookUp', 'lookDown');
      lookSeconds = yaw || pitch ? lookSeconds + seconds : 0;
      const ramp = Math.min(1, RAMP_START + ((1 - RAMP_START) * lookSeconds) / RAMP_SECONDS);
      intent.yaw += yaw * ramp * YAW_RADIANS_PER_SECOND * seconds;
      intent.pitch += pitch * ramp * PITCH_RADIANS_PER_SECOND * seconds;
      intent.forward += axis('forward', 'back');
      intent.right += axis('right', 'left');
      intent.rise += axis('jump', 'crouch');
      intent.sprint ||= bindings.sprint.some(isHeld);
      intent.crouch ||= bindings.crouch.some(isHeld);
      intent.trigger ||= bindings.use.some(isHeld);
      if (pressed.size === 0) return;
      intent.jump ||= pressed.has('jump');
      intent.flashlight ||= pressed.has('flashlight');
      intent.fly ||= pressed.has('fly');
      intent.backToStart ||= pressed.has('backToStart');
      intent.reload ||= pressed.has('reload');
      intent.grab ||= pressed.has('grab');
      intent.pull ||= pressed.has('use');
      const slot = TOOL_ACTIONS.findIndex((action) => pressed.has(action));
      if (slot >= 0) intent.slot ??= slot;
      pressed.clear();
    },
    reset,
  };
}
