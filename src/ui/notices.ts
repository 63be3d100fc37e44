import { createEmitter, type Listenable } from '../core/events.js';
import { byId, element } from './dom.js';

export interface Notice {
  readonly kind: 'error' | 'warning';
  readonly message: string;
  dismiss(): void;
}

export interface Notices extends Listenable<{ added: Notice; change: undefined }> {
  /** The error first, then the warnings in the order they came. */
  readonly list: readonly Notice[];
  /** Shows what went wrong, in place of the previous error. */
  error(cause: unknown): void;
  /** Shows something the user should know that stopped nothing. A repeat is shown once. */
  warn(message: string): void;
  clear(): void;
}

/** What the user has to be told, wherever it is shown. */
export function createNotices(): Notices {
  const events = createEmitter<{ added: Notice; change: undefined }>();
  let list: readonly Notice[] = [];

  function replace(next: readonly Notice[]): void {
    list = next;
    events.emit('change', undefined);
  }

  function add(kind: Notice['kind'], message: string): void {
    const notice: Notice = {
      kind,
      message,
      dismiss: () => replace(list.filter((other) => other !== notice)),
    };
    replace(kind === 'error' ? [notice, ...list.filter((other) => other.kind !== kind)] : [...list, notice]);
    events.emit('added', notice);
  }

  return {
    on: events.on,
    get list() {
      return list;
    },
    error: (cause) => add('error', cause instanceof Error ? cause.message : String(cause)),
    warn(message) {
      if (!list.some((notice) => notice.message === message)) add('warning', message);
    },
    clear: () => replace([]),
  };
}

/** Shows the notices on the page. Each box is added once, or a screen reader would read it again. */
export function showNotices(notices: Notices): void {
  const boxes = new Map<Notice, HTMLElement>();
  notices.on('added', (notice) => {
    const dismiss = element('button', { type: 'button', ariaLabel: 'Dismiss', onclick: notice.dismiss }, '×');
    const box = element('div', { className: 'notice' }, element('span', {}, notice.message), dismiss);
    boxes.set(notice, box);
    byId(notice.kind === 'error' ? 'alert' : 'warnings').append(box);
  });
  notices.on('change', () => {
    for (const [notice, box] of boxes) {
      if (notices.list.includes(notice)) continue;
      box.remove();
      boxes.delete(notice);
    }
  });
}
