import { button, element } from '../ui/dom.js';
import './replay-bar.css';

export interface ReplayBar {
  show(name: string, status: string, fraction: number, playing: boolean): void;
  remove(): void;
}

/** The replay's status and buttons, over the emulator's picture and the flat menu alike. */
export function createReplayBar(actions: Record<'stop' | 'repeat' | 'close', () => void>): ReplayBar {
  const [title, words] = [element('strong'), element('span')];
  const progress = element('progress', { ariaLabel: 'Replayed' });
  const stop = button('Stop', actions.stop);
  const bar = element(
    'section',
    { id: 'replay', ariaLabel: 'Head trace' },
    element('div', {}, title, words, progress),
    stop,
    button('Repeat', actions.repeat),
    button('Close', actions.close),
  );
  return {
    show(name, status, fraction, playing) {
      if (!bar.isConnected) document.body.append(bar);
      if (title.textContent !== name) title.textContent = name;
      if (words.textContent !== status) words.textContent = status;
      progress.value = fraction;
      stop.disabled = !playing;
    },
    remove: () => bar.remove(),
  };
}
