import { byId, element } from '../../ui/dom.js';
import { KEY_ACTIONS, KEY_LABELS, type KeyAction } from '../bindings.js';
import { keyCaps } from './key-help.js';
import { isBindable, type Keymap } from './keymap.js';

const REFUSAL = 'Ctrl, Meta, Alt and the function keys belong to the browser. Press another key, or Esc.';

/** Fills the menu's list of keys: press an action's button, then its new key. */
export function showKeyForm(keymap: Keymap): void {
  const status = element('p', { role: 'status' }, 'Choose an action, then press its new key.');
  const keysOf = (action: KeyAction): string => keymap.names(action).join(' or ');
  let waiting: KeyAction | undefined;

  const rows = KEY_ACTIONS.map((action) => {
    const caps = element('span');
    const button = element('button', { type: 'button' }, KEY_LABELS[action], caps);
    button.onclick = () => {
      // Safari does not focus a button that is clicked.
      button.focus();
      wait(action, `Press a key for ${KEY_LABELS[action]}. Esc cancels.`);
    };
    button.addEventListener('blur', () => {
      if (waiting === action) cancel(action);
    });
    button.addEventListener('keydown', (event) => {
      if (waiting === action) take(action, event);
    });
    // Firefox clicks as the space bar comes up, even when its going down was taken for a binding.
    button.addEventListener('keyup', (event) => {
      if (!button.matches(':active')) event.preventDefault();
    });
    return { action, button, caps };
  });

  function draw(): void {
    for (const { action, button, caps } of rows) {
      button.classList.toggle('primary', action === waiting);
      caps.replaceChildren(...(action === waiting ? [' Press a key'] : keyCaps(keymap.names(action))));
    }
  }

  function wait(action: KeyAction | undefined, message: string): void {
    waiting = action;
    status.textContent = message;
    draw();
  }

  function cancel(action: KeyAction): void {
    wait(undefined, `${KEY_LABELS[action]} stays on ${keysOf(action)}.`);
  }

  function take(action: KeyAction, event: KeyboardEvent): void {
    const { code, repeat, ctrlKey, metaKey, altKey } = event;
    if (code === 'Tab') return;
    event.preventDefault();
    event.stopPropagation();
    // The Enter that began the wait may still be down.
    if (repeat) return;
    if (code === 'Escape') cancel(action);
    else if (ctrlKey || metaKey || altKey || !isBindable(code)) wait(action, REFUSAL);
    else {
      const conflict = keymap.bind(action, code);
      const other = conflict
        ? ` ${KEY_LABELS[conflict.action]} had that key, and ${conflict.swapped ? 'is now' : 'keeps'} ${keysOf(conflict.action)}.`
        : '';
      wait(undefined, `${KEY_LABELS[action]} is now ${keysOf(action)}.${other}`);
    }
  }

  const reset = element('button', { type: 'button' }, 'Reset keys');
  reset.onclick = () => {
    keymap.reset();
    wait(undefined, 'All keys are back to their defaults.');
  };
  const list = element('div', { className: 'key-list' }, ...rows.map(({ button }) => button));
  byId('keys').append(list, element('div', { className: 'key-bar' }, status, reset));
  byId('keys').hidden = false;
  keymap.on('change', draw);
  draw();
}
