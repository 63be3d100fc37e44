import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import { byId, element } from './dom.js';

export interface StartScreen
  extends Listenable<{ start: undefined; enterVr: undefined; enterAr: undefined }> {
  /** Shows a progress bar. `progress` runs from 0 to 1. */
  showProgress(label: string, progress: number): void;
  hideProgress(): void;
  /** Says where the level comes from. Empty says nothing. */
  setSource(text: string): void;
  /** The buttons wait for a level to walk in. */
  setWalkable(): void;
  /** `note` says why VR is unavailable, or why the last try failed. */
  setVr(available: boolean, note: string): void;
  /** The AR button shows only where there is AR. */
  setAr(available: boolean): void;
  setVisible(visible: boolean): void;
  /** The editor takes its place. */
  setCovered(isCovered: boolean): void;
  /** As a click on Start, for devices that cannot click. */
  pressStart(): void;
}

/** The start screen, which is also the pause menu. Its markup is in index.html, so it shows at once. */
export function createStartScreen(): StartScreen {
  const events = createEmitter<{ start: undefined; enterVr: undefined; enterAr: undefined }>();
  const start = byId<HTMLButtonElement>('start');
  const enterVr = byId<HTMLButtonElement>('enter-vr');
  const enterAr = byId<HTMLButtonElement>('enter-ar');
  const source = element('p', { id: 'level-source', className: 'note', hidden: true });
  // In the part that scrolls, where no list of hosts can push the buttons away.
  byId('level-row').before(source);
  let walkable = false;
  let vrAvailable = false;
  let [wanted, covered] = [true, false];

  function show(): void {
    const menu = byId('menu');
    const visible = wanted && !covered;
    const opens = visible && menu.hidden;
    menu.hidden = !visible;
    // A file may be dropped during play, and its progress must not hide with the menu.
    (visible ? (start.parentElement ?? start) : menu).before(byId('loading'));
    if (opens) start.focus({ preventScroll: true });
  }

  function enableButtons(): void {
    start.disabled = !walkable;
    enterAr.disabled = !walkable;
    enterVr.disabled = !walkable || !vrAvailable;
  }

  // Discard and Remove hide once they have done their work, which would drop the focus.
  let focused: EventTarget | null = null;
  byId('menu').addEventListener('focusin', ({ target }) => {
    focused = target;
  });
  new MutationObserver((changes) => {
    const isLost = document.activeElement === focused || document.activeElement === document.body;
    if (isLost && changes.some(({ target }) => target === focused && (target as HTMLElement).hidden))
      start.focus();
  }).observe(byId('menu'), { subtree: true, attributeFilter: ['hidden'] });
  start.addEventListener('click', () => events.emit('start', undefined));
  enterVr.addEventListener('click', () => events.emit('enterVr', undefined));
  enterAr.addEventListener('click', () => events.emit('enterAr', undefined));
  return {
    on: events.on,
    pressStart: () => start.click(),
    showProgress(label, progress) {
      byId('loading').hidden = false;
      byId('progress-label').textContent = label;
      byId<HTMLProgressElement>('progress').value = progress;
    },
    hideProgress() {
      byId('loading').hidden = true;
    },
    setSource(text) {
      source.hidden = !text;
      if (source.textContent !== text) source.textContent = text;
    },
    setWalkable() {
      const isFirst = !walkable;
      walkable = true;
      enableButtons();
      if (isFirst && document.activeElement === document.body) start.focus({ preventScroll: true });
    },
    setVr(available, note) {
      vrAvailable = available;
      byId('vr-note').textContent = note;
      enableButtons();
    },
    setAr(available) {
      enterAr.hidden = !available;
    },
    setVisible(visible) {
      wanted = visible;
      show();
      // A hidden button that kept the focus would take the space bar.
      if (!visible && document.activeElement instanceof HTMLElement) document.activeElement.blur();
    },
    setCovered(isCovered) {
      covered = isCovered;
      show();
    },
  };
}
