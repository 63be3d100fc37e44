import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import { button, byId, element } from './dom.js';

/** A button on a notice, such as Undo. Pressing it also dismisses the notice. */
export interface NoticeAction {
  label: string;
  run(): unknown;
}

export interface Notice {
  readonly kind: 'error' | 'warning';
  readonly message: string;
  readonly action?: NoticeAction;
  dismiss(): void;
}

export interface Notices extends Listenable<{ added: Notice; change: undefined }> {
  /** The error first, then the warnings in the order they came. */
  readonly list: readonly Notice[];
  /** Shows what went wrong, in place of the previous error. */
  error(cause: unknown): void;
  /** Shows something the user should know that stopped nothing. A repeat is shown once. */
  warn(message: string, action?: NoticeAction): Notice;
  /** Shows a state that lasts, such as a lost connection. Whoever shows it dismisses it, and `clear` leaves it. */
  status(message: string): Notice;
  clear(): void;
}

/** What the user has to be told, wherever it is shown. */
export function createNotices(): Notices {
  const events = createEmitter<{ added: Notice; change: undefined }>();
  const statuses = new WeakSet<Notice>();
  let list: readonly Notice[] = [];

  function replace(next: readonly Notice[]): void {
    list = next;
    events.emit('change', undefined);
  }

  function add(kind: Notice['kind'], message: string, action?: NoticeAction): Notice {
    const notice: Notice = {
      kind,
      message,
      action: action && {
        label: action.label,
        async run() {
          notice.dismiss();
          try {
            await action.run();
          } catch (cause) {
            error(cause);
          }
        },
      },
      dismiss: () => replace(list.filter((other) => other !== notice)),
    };
    replace(kind === 'error' ? [notice, ...list.filter((other) => other.kind !== kind)] : [...list, notice]);
    events.emit('added', notice);
    return notice;
  }

  function error(cause: unknown): void {
    add('error', cause instanceof Error ? cause.message : String(cause));
  }

  return {
    on: events.on,
    get list() {
      return list;
    },
    error,
    warn(message, action) {
      const shown = list.find((notice) => notice.message === message);
      if (shown && !action) return shown;
      // The older notice's action would undo something else.
      shown?.dismiss();
      return add('warning', message, action);
    },
    status(message) {
      const notice = add('warning', message);
      statuses.add(notice);
      return notice;
    },
    clear: () => replace(list.filter((notice) => statuses.has(notice))),
  };
}

/** The order in which notices are shown. Those with an action come first, the newest on top, so none is buried. */
export function inShownOrder(list: readonly Notice[]): Notice[] {
  const errors = list.filter(({ kind }) => kind === 'error');
  const warnings = list.filter(({ kind }) => kind === 'warning');
  return [
    ...errors,
    ...warnings.filter(({ action }) => action).reverse(),
    ...warnings.filter(({ action }) => !action),
  ];
}

/** Shows the notices on the page. Each box is added once, or a screen reader would read it again. */
export function showNotices(notices: Notices): void {
  const boxes = new Map<Notice, HTMLElement>();
  // On a small screen the menu and the editor make room for the notices.
  new ResizeObserver(([{ contentRect }]) =>
    document.body.style.setProperty('--notices-height', `${Math.ceil(contentRect.height)}px`),
  ).observe(byId('notices'));
  notices.on('added', (notice) => {
    const dismiss = button('×', notice.dismiss, { ariaLabel: 'Dismiss' });
    const buttons = element('div', { className: 'notice-buttons' }, dismiss);
    const box = element('div', { className: 'notice' }, element('span', {}, notice.message), buttons);
    const { action } = notice;
    if (action) dismiss.before(button(action.label, action.run));
    boxes.set(notice, box);
    const area = byId(notice.kind === 'error' ? 'alert' : 'warnings');
    const order = inShownOrder(notices.list.filter(({ kind }) => kind === notice.kind));
    area.insertBefore(box, boxes.get(order[order.indexOf(notice) + 1]) ?? null);
    if (action) area.scrollTop = 0;
  });
  notices.on('change', () => {
    for (const [notice, box] of boxes) {
      if (notices.list.includes(notice)) continue;
      const hadFocus = box.contains(document.activeElement);
      box.remove();
      boxes.delete(notice);
      // Start is hidden in play, and takes no focus then.
      if (hadFocus) (byId('notices').querySelector('button') ?? byId('start')).focus();
    }
  });
}
