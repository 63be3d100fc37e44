import type { Listenable } from '../core/events.js';
import { requirePositive } from '../core/math.js';
import { isPresenting, type SessionState, transition } from './machine.js';
import { resolveOptions, type SessionOptions } from './options.js';
import { describeProblem, type SessionProblem, type SessionReason } from './problems.js';
import { resolveRequest, type SessionRequest } from './request.js';
import { createSessionLifecycle, type SessionLifecycle } from './session-lifecycle.js';
import { createSessionStore, type SessionEvents } from './session-store.js';

export interface SessionManager extends Listenable<SessionEvents> {
  readonly state: SessionState;
  /** The browser's session, from the grant to the end. */
  readonly session: XRSession | null;
  /** The mode of that session. */
  readonly mode: XRSessionMode | null;
  /** Which of the `referenceSpaces` the session has. */
  readonly referenceSpaceType: XRReferenceSpaceType | null;
  /** True from `start` to `end`. */
  readonly presenting: boolean;
  /** Whether the world and its sound should stand still. */
  readonly paused: boolean;
  /** The rate to run physics at, in hertz. */
  readonly rate: number;
  /** Why VR is unavailable or the last request failed; otherwise null. */
  readonly reason: SessionReason | null;
  /** `reason` in words for the user; otherwise empty. */
  readonly message: string;
  /** The highest refresh rate to ask for. Setting it in a session asks again. */
  maxRate: number;
  /** Resolves to whether VR can be entered. Never rejects. */
  checkSupport(): Promise<boolean>;
  /** Resolves to whether the browser offers a mode, and changes no state. Never rejects. */
  supports(mode: XRSessionMode): Promise<boolean>;
  /** Call it from a click. Resolves to whether the session started. Rejects only a malformed `request`. */
  enter(request?: SessionRequest): Promise<boolean>;
  /** Ends the session or cancels the request, and resolves when back on the flat screen. */
  exit(): Promise<void>;
  /**
   * Call it each animation frame, to estimate a rate that the headset does not report and to step down
   * from one that is not held. Frames missed while `loading` are not held against the rate.
   */
  frame(nowSeconds: number, loading?: boolean): void;
  /** Says whether the flat screen has the user: false for a hidden tab or lost pointer lock. Starts true. */
  setFlatFocus(focused: boolean): void;
  /** Ends any session and drops every listener. */
  dispose(): void;
}

/**
 * Manages a WebXR session from request to end, and says when to pause and how fast to tick.
 *
 * @example
 * const xr = createSessionManager({
 *   xr: navigator.xr,
 *   secureContext: isSecureContext,
 *   context: renderer.getContext(),
 *   attach(session, referenceSpaceType) {
 *     renderer.xr.setReferenceSpaceType(referenceSpaceType);
 *     return renderer.xr.setSession(session);
 *   },
 * });
 * xr.on('pause', (paused) => { game.paused = paused; });
 * button.onclick = () => xr.enter();
 */
export function createSessionManager(options: SessionOptions): SessionManager {
  const settings = resolveOptions(options);
  const xr = settings.secureContext ? settings.xr : undefined;
  const store = createSessionStore(settings.flatRate);
  let lifecycle: SessionLifecycle | undefined;
  let latestCheck = 0;
  let disposed = false;
  let needsRecheck = false;

  async function findSupportProblem(
    system: XRSystem,
    mode: XRSessionMode,
  ): Promise<SessionProblem | undefined> {
    try {
      return (await system.isSessionSupported(mode)) ? undefined : describeProblem('no-headset');
    } catch (error) {
      return describeProblem('check-failed', error);
    }
  }

  async function checkSupport(): Promise<boolean> {
    if (disposed) return false;
    const check = ++latestCheck;
    store.send('check');
    // HTTPS is named first because browsers hide WebXR from insecure pages.
    const missing = settings.secureContext ? 'no-webxr' : 'not-https';
    const problem = xr ? await findSupportProblem(xr, settings.mode) : describeProblem(missing);
    if (check === latestCheck) store.send(problem ? 'unsupported' : 'supported', { problem });
    return !problem;
  }

  /** Resolves to true on the next `name` event, or to false if a `failure` comes first. */
  function outcome(name: 'start' | 'end'): Promise<boolean> {
    return new Promise((resolve) => {
      const stops = [store.on(name, () => settle(true)), store.on('failure', () => settle(false))];
      function settle(value: boolean): void {
        for (const stop of stops) stop();
        resolve(value);
      }
    });
  }

  // Nothing is awaited before the request, which must be made within the user's gesture.
  async function enter(wanted: SessionRequest = {}): Promise<boolean> {
    const request = resolveRequest(wanted, settings);
    if (disposed) return false;
    if (isPresenting(store.state)) return store.state !== 'ending';
    if (!xr && store.state === 'unchecked') void checkSupport();
    // The support check covers one mode only: a phone has AR and no VR. It is repeated afterwards.
    if (xr && request.mode !== settings.mode && ['unavailable', 'checking'].includes(store.state)) {
      needsRecheck = true;
      store.send('check');
    }
    const started = outcome('start');
    const opens = xr && transition(store.state, 'request')?.[0] === 'requesting';
    const created = opens ? createSessionLifecycle(settings, request, store) : undefined;
    lifecycle = created ?? lifecycle;
    store.send('request');
    if (xr) void created?.open(xr);
    return started;
  }

  async function exit(): Promise<void> {
    if (!lifecycle || lifecycle.closed) return;
    const ended = outcome('end');
    lifecycle.leave(describeProblem('cancelled'));
    await ended;
  }

  function recheckIfNeeded(): void {
    if (!needsRecheck) return;
    needsRecheck = false;
    void checkSupport();
  }

  store.on('end', recheckIfNeeded);
  store.on('failure', recheckIfNeeded);
  xr?.addEventListener('devicechange', checkSupport);

  return {
    get state() {
      return store.state;
    },
    get session() {
      return lifecycle?.session ?? null;
    },
    get mode() {
      return lifecycle?.session ? lifecycle.mode : null;
    },
    get referenceSpaceType() {
      return lifecycle?.spaceType ?? null;
    },
    get presenting() {
      return isPresenting(store.state);
    },
    get paused() {
      return store.paused;
    },
    get rate() {
      return store.rate;
    },
    get reason() {
      return store.problem?.reason ?? null;
    },
    get message() {
      return store.problem?.message ?? '';
    },
    get maxRate() {
      return settings.maxRate;
    },
    set maxRate(hertz) {
      settings.maxRate = requirePositive('maxRate', hertz);
      void lifecycle?.requestRate(hertz);
    },
    checkSupport,
    supports: async (mode) => !!xr && !(await findSupportProblem(xr, mode)),
    enter,
    exit,
    frame: (nowSeconds, loading = false) => lifecycle?.frame(nowSeconds, loading),
    setFlatFocus: store.setFlatFocus,
    on: (name, listener) =>
      store.on(name, (payload) => {
        // Silenced and not removed, so that a pending `enter` or `exit` still hears its outcome.
        if (!disposed) listener(payload);
      }),
    dispose() {
      disposed = true;
      xr?.removeEventListener('devicechange', checkSupport);
      void exit().then(store.clear);
    },
  };
}
