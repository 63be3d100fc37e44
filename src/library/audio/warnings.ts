import { createEmitter } from '../core/events.js';

export interface Warnings {
  warn(message: string): void;
  /** A listener is first told what nobody has listened to. */
  listen(listener: (message: string) => void): () => void;
  /** Says that the caller is about to be able to listen. Nothing is printed before that. */
  open(): void;
  dispose(): void;
}

/** Warnings go to their listeners. With none, after a task in which to subscribe, they go to the console. */
export function createWarnings(): Warnings {
  const events = createEmitter<{ warning: string }>();
  const stops = new Set<() => void>();
  const unheard: string[] = [];
  let printed = 0;
  let state: 'opening' | 'open' | 'disposed' = 'opening';

  function print(): void {
    while (state === 'open' && printed < unheard.length) console.warn(unheard[printed++]);
  }

  return {
    warn(message) {
      if (stops.size > 0) return events.emit('warning', message);
      unheard.push(message);
      setTimeout(print);
    },
    listen(listener) {
      const stop = events.on('warning', listener);
      stops.add(stop);
      printed = 0;
      for (const message of unheard.splice(0)) events.emit('warning', message);
      return () => {
        stop();
        stops.delete(stop);
      };
    },
    open() {
      setTimeout(() => {
        if (state === 'opening') state = 'open';
        print();
      });
    },
    dispose() {
      state = 'disposed';
      events.clear();
    },
  };
}
