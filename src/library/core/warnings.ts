import { createEmitter, type Listenable } from './events.js';

export interface Warnings {
  warn(message: string): void;
  /** As `warn`, unless it has been said before. */
  warnOnce(message: string): void;
  /** The `on` of `events`, with `warning` added. A listener is first told what nobody has listened to. */
  addTo<Events extends { warning: string }>(events: Listenable<Events>): Listenable<Events>['on'];
  /** Says that the caller has had its chance to listen. Nothing is printed before that. */
  open(): void;
  dispose(): void;
}

/** Warnings go to their listeners, and with none to the console. */
export function createWarnings(): Warnings {
  const emitter = createEmitter<{ warning: string }>();
  const stops = new Set<() => void>();
  const said = new Set<string>();
  const unheard: string[] = [];
  let printed = 0;
  let state: 'opening' | 'open' | 'disposed' = 'opening';

  function print(): void {
    while (state === 'open' && printed < unheard.length) console.warn(`Footfall: ${unheard[printed++]}`);
  }

  function warn(message: string): void {
    if (stops.size > 0) emitter.emit('warning', message);
    else unheard.push(message);
    print();
  }

  function listen(listener: (message: string) => void): () => void {
    const stop = emitter.on('warning', listener);
    stops.add(stop);
    printed = 0;
    for (const message of unheard.splice(0)) emitter.emit('warning', message);
    return () => {
      stop();
      stops.delete(stop);
    };
  }

  return {
    warn,
    warnOnce(message) {
      if (said.has(message)) return;
      said.add(message);
      warn(message);
    },
    addTo: (events) => (name, listener) =>
      name === 'warning' ? listen(listener as (message: string) => void) : events.on(name, listener),
    open() {
      if (state === 'opening') state = 'open';
      print();
    },
    dispose() {
      state = 'disposed';
      emitter.clear();
    },
  };
}
