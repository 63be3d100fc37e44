import type { Listenable } from '../core/events.js';
import { requirePositive } from '../core/math.js';
import { isPresenting, type SessionState, transition } from './machine.js';
import { resolveOptions, type SessionOptions } from './options.js';
import { describeProblem, type SessionProblem, type SessionReason } from './problems.js';
import { createStatus, type SessionEvents } from './status.js';
import { createVisit, type Visit } from './visit.js';

export interface SessionManager extends Listenable<SessionEvents> {
  readonly state: SessionState;
  /** The browser's session, from the grant to the end. */
  readonly session: XRSession | null;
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
  /** Call it from a click. Resolves to whether the session started. Never rejects. */
  enter(): Promise<boolean>;
  /** Ends the session or cancels the request, and resolves when back on the flat screen. */
  exit(): Promise<void>;
  /** Call it each animation frame, so that a rate the headset does not report can be estimated. */
  frame(nowSeconds: number): void;
  /** Says whether the flat screen has the user: false for a hidden tab or lost pointer lock. Starts true. */
  setFlatFocus(focused: boolean): void;
  /** Ends any session and drops every listener. */
  dispose(): void;
}

/**
 * Sees a WebXR session through its whole life, and says when to pause and how fast to tick.
 *
 * @example
 * const xr = createSessionManager({
 *   xr: navigator.xr,
 *   secureContext: isSecureContext,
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
  const status = createStatus(settings.flatRate);
  let visit: Visit | undefined;
  let latestCheck = 0;
  let disposed = false;

  async function askSupport(system: XRSystem): Promise<SessionProblem | undefined> {
    try {
      return (await system.isSessionSupported(settings.mode)) ? undefined : describeProblem('no-headset');
    } catch (error) {
      return describeProblem('check-failed', error);
    }
  }

  async function checkSupport(): Promise<boolean> {
    if (disposed) return false;
    const check = ++latestCheck;
    status.send('check');
    // HTTPS is named first because browsers hide WebXR from insecure pages.
    const missing = settings.secureContext ? 'no-webxr' : 'not-https';
    const problem = xr ? await askSupport(xr) : describeProblem(missing);
    if (check === latestCheck) status.send(problem ? 'unsupported' : 'supported', { problem });
    return !problem;
  }

  /** Resolves to true on the next `name` event, or to false if a `failure` comes first. */
  function outcome(name: 'start' | 'end'): Promise<boolean> {
    return new Promise((resolve) => {
      const stops = [status.on(name, () => settle(true)), status.on('failure', () => settle(false))];
      function settle(value: boolean): void {
        for (const stop of stops) stop();
        resolve(value);
      }
    });
  }

  // Nothing is awaited before the request, which must be made within the user's gesture.
  async function enter(): Promise<boolean> {
    if (disposed) return false;
    if (isPresenting(status.state)) return status.state !== 'ending';
    if (!xr && status.state === 'unchecked') void checkSupport();
    const started = outcome('start');
    const opens = xr && transition(status.state, 'request')?.[0] === 'requesting';
    const fresh = opens ? createVisit(settings, status) : undefined;
    visit = fresh ?? visit;
    status.send('request');
    if (xr) void fresh?.open(xr);
    return started;
  }

  async function exit(): Promise<void> {
    if (!visit || visit.closed) return;
    const ended = outcome('end');
    visit.leave(describeProblem('cancelled'));
    await ended;
  }

  xr?.addEventListener('devicechange', checkSupport);

  return {
    get state() {
      return status.state;
    },
    get session() {
      return visit?.session ?? null;
    },
    get referenceSpaceType() {
      return visit?.spaceType ?? null;
    },
    get presenting() {
      return isPresenting(status.state);
    },
    get paused() {
      return status.paused;
    },
    get rate() {
      return status.rate;
    },
    get reason() {
      return status.problem?.reason ?? null;
    },
    get message() {
      return status.problem?.message ?? '';
    },
    get maxRate() {
      return settings.maxRate;
    },
    set maxRate(hertz) {
      settings.maxRate = requirePositive('maxRate', hertz);
      void visit?.askForRate();
    },
    checkSupport,
    enter,
    exit,
    frame: (nowSeconds) => visit?.frame(nowSeconds),
    setFlatFocus: status.setFlatFocus,
    on: (name, listener) =>
      status.on(name, (payload) => {
        // Silenced and not removed, so that a pending `enter` or `exit` still hears its outcome.
        if (!disposed) listener(payload);
      }),
    dispose() {
      disposed = true;
      xr?.removeEventListener('devicechange', checkSupport);
      void exit().then(status.clear);
    },
  };
}
