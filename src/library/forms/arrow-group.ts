import { element, focusedNear } from './dom.js';

/** A group of buttons that is one stop for Tab, and within which the arrow keys move. */
export interface ArrowGroup {
  node: HTMLElement;
  /** Call it after its buttons have changed. */
  update(): void;
}

/** @param columns how many of its children lie abreast */
export function createArrowGroup(className: string, label: string, columns: number): ArrowGroup {
  const node = element('div', { className, role: 'group', ariaLabel: label });
  const buttons = (): HTMLButtonElement[] => [...node.querySelectorAll('button')];

  function update(): void {
    const all = buttons();
    const stop =
      all.find((each) => each === focusedNear(node)) ??
      all.find((each) => each.matches('[aria-pressed=true], [aria-current=true]')) ??
      all[0];
    for (const each of all) each.tabIndex = each === stop ? 0 : -1;
  }

  node.onkeydown = (event): void => {
    const all = buttons();
    const at = all.indexOf(event.target as HTMLButtonElement);
    const line = (columns * all.length) / node.children.length;
    const moves: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -line,
      ArrowDown: line,
      Home: -at,
      End: all.length - 1 - at,
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    all[at + moves[event.key]]?.focus();
    update();
  };
  return { node, update };
}
