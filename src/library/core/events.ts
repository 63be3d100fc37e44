/** The listening half of an emitter. `Events` maps each event's name to its payload. */
export interface Listenable<Events> {
  /** Calls `listener` on every `name` event, and returns the function that stops it. */
  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void;
}

export interface Emitter<Events> extends Listenable<Events> {
  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void;
  clear(): void;
}

/**
 * Typed, synchronous events. Listeners may subscribe and unsubscribe during an emit.
 *
 * @example
 * const events = createEmitter<{ rate: number }>();
 * const off = events.on('rate', (hertz) => console.log(hertz));
 */
export function createEmitter<Events>(): Emitter<Events> {
  type Subscription = { listener: (payload: never) => void; active: boolean };
  // Lists are replaced, never edited, so an emit needs no copy.
  const lists = new Map<keyof Events, readonly Subscription[]>();
  return {
    on(name, listener) {
      const subscription: Subscription = { listener, active: true };
      lists.set(name, [...(lists.get(name) ?? []), subscription]);
      return () => {
        subscription.active = false;
        lists.set(name, lists.get(name)?.filter((other) => other !== subscription) ?? []);
      };
    },
    emit(name, payload) {
      const list = lists.get(name);
      if (!list) return;
      for (const subscription of list) if (subscription.active) subscription.listener(payload as never);
    },
    clear() {
      lists.clear();
    },
  };
}
