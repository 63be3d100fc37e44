import { byId, element } from '../../ui/dom.js';
import { type KeyAction, TOOL_ACTIONS } from '../bindings.js';
import type { Keymap } from './keymap.js';

const HELP: [title: string, actions: readonly KeyAction[], mouse?: string][] = [
  ['Move', ['forward', 'left', 'back', 'right']],
  ['Look', ['turnLeft', 'lookDown', 'lookUp', 'turnRight'], 'Mouse'],
  ['Sprint, crouch, jump', ['sprint', 'crouch', 'jump']],
  ['Fly, back to start', ['fly', 'backToStart']],
  ['Tools', TOOL_ACTIONS, 'Wheel'],
  ['Use tool', ['use'], 'Click'],
  ['Reload', ['reload']],
  ['Pick up, throw', ['grab']],
  ['Flashlight', ['flashlight']],
  ['Edit', ['inspector']],
];

export const keyCaps = (names: string[]): (Node | string)[] =>
  names.flatMap((name) => [' ', element('kbd', {}, name)]);

/** Names an action's key in every `kbd` and `button` within `root` that has it as its `data-action`. */
export function showShortcuts(root: ParentNode, keymap: Keymap): void {
  for (const node of root.querySelectorAll<HTMLElement>('[data-action]')) {
    const [name] = keymap.names(node.dataset.action as KeyAction);
    if (node.localName === 'kbd') node.textContent = name;
    else node.ariaKeyShortcuts = name;
  }
}

/** Writes the start screen's keyboard help and the page's shortcuts, and keeps them true. */
export function showKeyHelp(keymap: Keymap): void {
  function draw(): void {
    const rows = HELP.flatMap(([title, actions, mouse]) => [
      element('dt', {}, title),
      element('dd', {}, mouse ? `${mouse} or` : '', ...keyCaps(actions.map((one) => keymap.names(one)[0]))),
    ]);
    byId('key-help').replaceChildren(
      ...rows,
      element('dt', {}, 'Pause'),
      element('dd', {}, ...keyCaps(['Esc'])),
    );
    showShortcuts(document, keymap);
  }
  keymap.on('change', draw);
  draw();
}
