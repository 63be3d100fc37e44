import type { Listenable } from '../core/events.js';
import { requirePositive } from '../core/math.js';
import { isPresenting, type SessionState, transition } from './machine.js';
import { resolveOptions, type SessionOptions } from './options.js';
import { describeProblem, type SessionProblem, type SessionReason } from './problems.js';
import { resolveRequest, type SessionRequest } from './request.js';
import { createStatus, type SessionEvents } from './status.js';
import { createVisit, type Visit } from './visit.js';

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
 * Sees a WebXR session through its whole life, and says when to pause and how fast to tick.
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
  const status = createStatus(settings.flatRate);
  let visit: Visit | undefined;
  let latestCheck = 0;
  let disposed = false;
  let owesCheck = false;

  async function askSupport(system: XRSystem, mode: XRSessionMode): Promise<SessionProblem | undefined> {
    try {
      return (await system.isSessionSupported(mode)) ? undefined : describeProblem('no-headset');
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
    const problem = xr ? await askSupport(xr, settings.mode) : describeProblem(missing);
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
  async function enter(wanted: SessionRequest = {}): Promise<boolean> {
    const request = resolveRequest(wanted, settings);
    if (disposed) return false;
    if (isPresenting(status.state)) return status.state !== 'ending';
    if (!xr && status.state === 'unchecked') void checkSupport();
    // The check speaks for one mode only: a phone has AR and no VR. It is made again afterwards.
    if (xr && request.mode !== settings.mode && ['unavailable', 'checking'].includes(status.state)) {
      owesCheck = true;
      status.send('check');
    }
    const started = outcome('start');
    const opens = xr && transition(status.state, 'request')?.[0] === 'requesting';
    const fresh = opens ? createVisit(settings, request, status) : undefined;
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

  function repayCheck(): void {
    if (!owesCheck) return;
    owesCheck = false;
    void checkSupport();
  }

  status.on('end', repayCheck);
  status.on('failure', repayCheck);
  xr?.addEventListener('devicechange', checkSupport);

  return {
    get state() {
      return status.state;
    },
    get session() {
      return visit?.session ?? null;
    },
    get mode() {
      return visit?.session ? visit.mode : null;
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
      void visit?.askForRate(hertz);
    },
    checkSupport,
    supports: async (mode) => !!xr && !(await askSupport(xr, mode)),
    enter,
    exit,
    frame: (nowSeconds, loading = false) => visit?.frame(nowSeconds, loading),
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
