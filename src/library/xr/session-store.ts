import { createEmitter, type Listenable } from '../core/events.js';
import { isPaused, type SessionInput, type SessionState, transition } from './machine.js';
import type { SessionProblem } from './problems.js';

export interface SessionEvents {
  /** A support check finished: whether VR can be entered. */
  support: boolean;
  request: undefined;
  failure: SessionProblem;
  start: undefined;
  focusgained: undefined;
  focuslost: undefined;
  hidden: undefined;
  /** The origin moved. The transform is the new origin in the old space, where the browser knows it. */
  recentre: XRRigidTransform | null;
  end: undefined;
  /** The new value of `paused`. */
  pause: boolean;
  /** The new value of `rate`, in hertz. */
  rate: number;
}

export interface SessionStore extends Listenable<SessionEvents> {
  readonly state: SessionState;
  readonly paused: boolean;
  readonly rate: number;
  readonly problem: SessionProblem | null;
  /** Feeds the machine, which ignores an input that means nothing in its state. */
  send(input: SessionInput, detail?: { problem?: SessionProblem; transform?: XRRigidTransform }): void;
  setFlatFocus(focused: boolean): void;
  setRate(hertz: number): void;
  clear(): void;
}

/**
 * Runs the machine and tells listeners. Values change at once while events queue, so a listener may
 * call back in, and the other listeners still hear everything in order.
 */
export function createSessionStore(flatRate: number): SessionStore {
  const events = createEmitter<SessionEvents>();
  const queue: [keyof SessionEvents, SessionEvents[keyof SessionEvents]][] = [];
  let flatFocused = true;
  let flushing = false;

  function flush(): void {
    if (flushing) return;
    flushing = true;
    for (let next = queue.shift(); next; next = queue.shift()) events.emit(...next);
    flushing = false;
  }

  function queuePause(): void {
    if (store.paused === isPaused(store.state, flatFocused)) return;
    store.paused = !store.paused;
    queue.push(['pause', store.paused]);
  }

  function queueRate(hertz: number): void {
    if (store.rate === hertz) return;
    store.rate = hertz;
    queue.push(['rate', hertz]);
  }

  const store: { -readonly [Key in keyof SessionStore]: SessionStore[Key] } = {
    state: 'unchecked',
    paused: false,
    rate: flatRate,
    problem: null,
    send(input, { problem, transform } = {}) {
      const found = transition(store.state, input);
      if (!found) return;
      const [state, ...eventNames] = found;
      store.state = state;
      if (problem) store.problem = problem;
      else if (input === 'supported' || state === 'requesting') store.problem = null;
      if (state === 'ready') queueRate(flatRate);
      queuePause();
      const payloads: Partial<SessionEvents> = {
        support: state === 'ready',
        failure: store.problem ?? undefined,
        recentre: transform ?? null,
      };
      for (const name of eventNames) queue.push([name, payloads[name]]);
      flush();
    },
    setFlatFocus(focused) {
      flatFocused = focused;
      queuePause();
      flush();
    },
    setRate(hertz) {
      queueRate(hertz);
      flush();
    },
    on: (name, listener) =>
      events.on(name, (payload) => {
        // A listener that throws must not strand a user in a half-started session.
        try {
          listener(payload);
        } catch (error) {
          console.error(`A listener to the session's "${name}" event threw.`, error);
        }
      }),
    clear: events.clear,
  };
  return store;
}
