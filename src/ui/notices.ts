import { byId, element } from './dom.js';

export interface Notices {
  /** Shows what went wrong, in place of the previous error. */
  error(cause: unknown): void;
  /** Shows something the user should know that stopped nothing. A repeat is shown once. */
  warn(message: string): void;
  clear(): void;
}

export function createNotices(): Notices {
  const alert = byId('alert');
  const warnings = byId('warnings');
  return {
    error(cause) {
      alert.replaceChildren(notice(cause instanceof Error ? cause.message : String(cause)));
    },
    warn(message) {
      const shown = [...warnings.children].some((child) => child.firstChild?.textContent === message);
      if (!shown) warnings.append(notice(message));
    },
    clear() {
      alert.replaceChildren();
      warnings.replaceChildren();
    },
  };
}

function notice(message: string): HTMLElement {
  const dismiss: HTMLElement = element(
    'button',
    { type: 'button', ariaLabel: 'Dismiss', onclick: () => box.remove() },
    '×',
  );
  const box: HTMLElement = element('div', { className: 'notice' }, element('span', {}, message), dismiss);
  return box;
}
