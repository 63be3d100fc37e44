import type { Emitter, Listenable } from '../core/events.js';

export interface Warnings<Events> extends Listenable<Events> {
  /** Says each thing once: to the listeners, or else on the console. */
  warn(message: string): void;
  /** Until now nobody could have listened, so warnings were kept. */
  open(): void;
}

export function createWarnings<Events extends { warning: string }>(
  events: Emitter<Events>,
): Warnings<Events> {
  const said = new Set<string>();
  const listeners = new Set<unknown>();
  let kept: string[] | undefined = [];

  function say(message: string): void {
    if (listeners.size > 0) events.emit('warning', message);
    else console.warn(`FootContact: ${message}`);
  }

  return {
    on(name, listener) {
      const off = events.on(name, listener);
      if (name === 'warning') listeners.add(off);
      return () => {
        listeners.delete(off);
        off();
      };
    },
    warn(message) {
      if (said.has(message)) return;
      said.add(message);
      if (kept) kept.push(message);
      else say(message);
    },
    open() {
      const messages = kept;
      kept = undefined;
      messages?.forEach(say);
    },
  };
}
