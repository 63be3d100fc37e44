import type { Listenable } from '../../../library/entries/index.js';
import { createEmitter } from '../../../library/entries/internal.js';
import { KEY_ACTIONS, KEY_BINDINGS, type KeyAction, type KeyBindings } from '../bindings.js';

/** What a new binding did to the other action that had the key. */
export interface KeyConflict {
  action: KeyAction;
  /** It had no other key, and so took the one that was set free. */
  swapped: boolean;
}

/** The player's keys. Every action always has one, and no key has two actions. */
export interface Keymap extends Listenable<{ change: undefined }> {
  /** Live: this object is updated in place. */
  readonly bindings: Readonly<KeyBindings>;
  /** Makes `code` the action's only key. Throws on one that is not `isBindable`. */
  bind(action: KeyAction, code: string): KeyConflict | undefined;
  reset(): void;
  /** An action's keys, as printed on the keyboard. */
  names(action: KeyAction): string[];
  /** Takes the letters of the player's own layout, by code. */
  setLayout(layout: ReadonlyMap<string, string>): void;
}

const SYMBOLS: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  BracketLeft: '[',
  BracketRight: ']',
  Backquote: '`',
  Backslash: '\\',
  Comma: ',',
  Period: '.',
  Slash: '/',
  Semicolon: ';',
  Quote: "'",
  Minus: '-',
  Equal: '=',
};
const NAMED_KEYS =
  /^(Key[A-Z]|Digit\d|(Numpad|Intl)\w{1,12}|Shift(Left|Right)|Space|Enter|Backspace|Insert|Delete|Home|End|Page(Up|Down))$/;

/** Ctrl, Meta, Alt and the function keys are the browser's. Esc and Tab work the menus. */
export function isBindable(code: unknown): code is string {
  return typeof code === 'string' && (Object.hasOwn(SYMBOLS, code) || NAMED_KEYS.test(code));
}

export function actionOf(bindings: Readonly<KeyBindings>, code: string): KeyAction | undefined {
  return KEY_ACTIONS.find((action) => bindings[action].includes(code));
}

/** Keys may have been stored before these actions were added, so their defaults give way. */
const LATER_ACTIONS: readonly KeyAction[] = [
  'fly',
  'backToStart',
  'assignColour',
  'assignRegion',
  'acceptGuess',
  'acceptRegion',
];
const SPARE_KEYS = [...'GNMTYZVXBEFQRCHJKLIOPUWASD']
  .map((letter) => `Key${letter}`)
  .concat([...'0987654321'].map((digit) => `Digit${digit}`));

/** A bad entry gives that action its default. If two actions then share a key, all get theirs. */
function restore(stored: unknown): KeyBindings {
  const bindings = { ...KEY_BINDINGS };
  for (const action of KEY_ACTIONS) {
    const codes = (stored as Partial<Record<KeyAction, unknown>> | undefined)?.[action];
    if (Array.isArray(codes) && codes.length > 0 && codes.every(isBindable)) bindings[action] = codes;
  }
  for (const action of LATER_ACTIONS) {
    if (bindings[action] !== KEY_BINDINGS[action]) continue;
    const taken = KEY_ACTIONS.flatMap((other) => (other === action ? [] : bindings[other]));
    const free = [...bindings[action], ...SPARE_KEYS].find((code) => !taken.includes(code));
    if (free) bindings[action] = [free];
  }
  const all = Object.values(bindings).flat();
  return new Set(all).size === all.length ? bindings : { ...KEY_BINDINGS };
}

/** @param stored whatever `save` was last given, unchecked */
export function createKeymap(stored: unknown, save: (changed: Partial<KeyBindings>) => void): Keymap {
  const events = createEmitter<{ change: undefined }>();
  const bindings = restore(stored);
  let layout: ReadonlyMap<string, string> = new Map();

  function commit(): void {
    const changed = KEY_ACTIONS.filter((action) => `${bindings[action]}` !== `${KEY_BINDINGS[action]}`);
    save(Object.fromEntries(changed.map((action) => [action, bindings[action]])));
    events.emit('change', undefined);
  }

  function nameOf(code: string): string {
    // AZERTY's digits are printed on their keys, though they need Shift.
    if (code.startsWith('Digit')) return code.slice(-1);
    const worded = code.replace(/^Key/, '').replace(/^Shift(.+)/, '$1Shift');
    return layout.get(code)?.toUpperCase() ?? SYMBOLS[code] ?? worded.replace(/([a-z])([A-Z\d])/g, '$1 $2');
  }

  return {
    on: events.on,
    bindings,
    bind(action, code) {
      if (!isBindable(code)) throw new RangeError(`The key "${code}" cannot be bound.`);
      const owner = actionOf(bindings, code);
      let conflict: KeyConflict | undefined;
      if (owner && owner !== action) {
        const rest = bindings[owner].filter((other) => other !== code);
        conflict = { action: owner, swapped: rest.length === 0 };
        bindings[owner] = conflict.swapped ? bindings[action] : rest;
      }
      bindings[action] = [code];
      commit();
      return conflict;
    },
    reset() {
      Object.assign(bindings, KEY_BINDINGS);
      commit();
    },
    names: (action) =>
      `${bindings[action]}` === 'ShiftLeft,ShiftRight' ? ['Shift'] : bindings[action].map(nameOf),
    setLayout(next) {
      layout = next;
      events.emit('change', undefined);
    },
  };
}
