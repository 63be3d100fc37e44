import type { KeyAction } from '../../input/bindings.js';
import { button, element } from '../../ui/dom.js';
import type { Certainty } from '../naming.js';
import { colourOf, UNTAGGED_COLOUR } from '../palette.js';

/** A piece of the side panel. */
export interface View {
  node: HTMLElement;
  /** Shows the present state. It leaves alone whatever has not changed, so the focus stays. */
  update(): void;
}

export function section(title: string, open: boolean, ...children: Node[]): HTMLDetailsElement {
  return element('details', { open }, element('summary', {}, title), ...children);
}

/** A key's cap, which `showShortcuts` letters. */
export function keyCap(action: KeyAction): HTMLElement {
  const created = element('kbd', { ariaHidden: 'true' });
  created.dataset.action = action;
  return created;
}

/** A button that shows the key that does the same. */
export function keyButton(label: string, onclick: () => void, shortcut: KeyAction): HTMLButtonElement {
  const created = button(label, onclick);
  created.dataset.action = shortcut;
  created.append(' ', keyCap(shortcut));
  return created;
}

export function swatch(surface: string, certainty: Certainty = 'stated'): HTMLElement {
  const created = element('span', { className: `swatch ${certainty}` });
  created.style.backgroundColor = certainty === 'default' ? UNTAGGED_COLOUR : colourOf(surface);
  return created;
}

/** A colour of the level's own. It is round, unlike a surface's. */
export function chip(color: string): HTMLElement {
  const created = element('span', { className: 'swatch chip' });
  created.style.backgroundColor = color;
  return created;
}

export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function options(names: string[]): HTMLOptionElement[] {
  return names.map((value) => element('option', { value }, value));
}

/** Makes a function that calls `build` only when its keys differ from the last ones. */
export function whenChanged(build: () => void): (...keys: unknown[]) => void {
  let last: unknown[] | undefined;
  return (...keys) => {
    if (last?.every((key, place) => key === keys[place])) return;
    last = keys;
    build();
  };
}

export function headings(...titles: string[]): HTMLElement {
  const cells = titles.map((title) => element('th', { scope: 'col' }, title));
  return element('thead', {}, element('tr', {}, ...cells));
}
