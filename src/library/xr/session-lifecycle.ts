import { prepareContext, watchContext } from './graphics.js';
import type { SessionInput } from './machine.js';
import type { SessionSettings } from './options.js';
import { adaptToMode, describeProblem, describeRejection, type SessionProblem } from './problems.js';
import { chooseRate, isRate, rateBelow } from './rate-choice.js';
import { createRateEstimator } from './rate-estimator.js';
import { createRateGovernor } from './rate-governor.js';
import type { SessionRequest } from './request.js';
import type { SessionStore } from './session-store.js';

const VISIBILITY_INPUTS: Record<XRVisibilityState, SessionInput> = {
  visible: 'focus',
  'visible-blurred': 'blur',
  hidden: 'hide',
};

/** How long a browser gets to send `end` once asked to end a session. */
const END_TIMEOUT_MILLISECONDS = 3000;

export interface SessionLifecycle {
  readonly mode: XRSessionMode;
  readonly session: XRSession | null;
  readonly spaceType: XRReferenceSpaceType | null;
  readonly closed: boolean;
  /** Requests the session and sets it up. Never rejects: the outcome goes to the store. */
  open(xr: XRSystem): Promise<void>;
  /** Ends the session, now or as soon as it is granted. */
  leave(problem: SessionProblem): void;
  requestRate(maxRate: number): Promise<void>;
  frame(nowSeconds: number, loading: boolean): void;
}

async function firstReferenceSpace(
  session: XRSession,
  [type, ...rest]: readonly XRReferenceSpaceType[],
): Promise<[XRReferenceSpace, XRReferenceSpaceType]> {
  try {
    return [await session.requestReferenceSpace(type), type];
  } catch (error) {
    if (rest.length === 0) throw error;
    return firstReferenceSpace(session, rest);
  }
}

/**
 * One session, from request to end, translated into the machine's inputs. Once closed it sends nothing more, so a
 * promise that settles late cannot disturb the next session.
 */
export function createSessionLifecycle(
  settings: SessionSettings,
  request: Required<SessionRequest>,
  store: SessionStore,
): SessionLifecycle {
  const estimator = createRateEstimator();
  const governor = createRateGovernor();
  let endTimer: ReturnType<typeof setTimeout> | undefined;
  // Held for as long as it is listened to: a collected space sends no `reset`.
  let space: XRReferenceSpace | undefined;
  let exitReason: SessionProblem | undefined;
  let started = false;
  let unwatchContext: (() => void) | undefined;

  function close(problem?: SessionProblem): void {
    if (lifecycle.closed) return;
    clearTimeout(endTimer);
    unwatchContext?.();
    lifecycle.session?.removeEventListener('end', onEnd);
    lifecycle.session?.removeEventListener('visibilitychange', onVisibility);
    lifecycle.session?.removeEventListener('frameratechange', readRate);
    space?.removeEventListener('reset', onReset);
    Object.assign(lifecycle, { closed: true, session: null, spaceType: null });
    store.send('close', { problem: problem && adaptToMode(request.mode, problem) });
  }

  function onEnd(): void {
    close(started ? undefined : (exitReason ?? describeProblem('interrupted')));
  }

  function onVisibility(): void {
    estimator.interrupt();
    governor.interrupt();
    if (lifecycle.session) store.send(VISIBILITY_INPUTS[lifecycle.session.visibilityState] ?? 'focus');
  }

  function onReset(event: XRReferenceSpaceEvent): void {
    store.send('reset', { transform: event.transform });
  }

  function readRate(): void {
    const hertz = lifecycle.session?.frameRate;
    if (isRate(hertz)) store.setRate(hertz);
  }

  /** Dispatches the `end` that the browser failed to send, because the renderer releases the session only on that event. */
  function forceEnd(): void {
    lifecycle.session?.dispatchEvent(new Event('end'));
  }

  async function end(): Promise<void> {
    const { session } = lifecycle;
    if (!session) return;
    endTimer = setTimeout(forceEnd, END_TIMEOUT_MILLISECONDS);
    try {
      // The `end` event closes this, not the promise: the renderer releases the session on the event.
      await session.end();
    } catch {
      // Only a session that is over already rejects.
      forceEnd();
    }
  }

  function stepDown(hertz: number): void {
    const lower = rateBelow(lifecycle.session?.supportedFrameRates, Math.min(hertz, settings.maxRate + 1));
    if (lower !== undefined && lower < hertz) void lifecycle.requestRate(lower);
  }

  function fail(cause: unknown): void {
    lifecycle.leave(describeProblem('setup-failed', cause));
  }

  async function setUp(session: XRSession): Promise<void> {
    const [found, type] = await firstReferenceSpace(session, request.referenceSpaces);
    const { context } = settings;
    if (context) await prepareContext(context, request.mode);
    if (lifecycle.closed || exitReason) return;
    // Not watched sooner: becoming compatible may itself lose and restore it, on the headset's GPU.
    if (context) unwatchContext = watchContext(context, fail);
    space = found;
    lifecycle.spaceType = type;
    await settings.attach(session, type, request.mode);
    if (lifecycle.closed) return;
    // Goes behind the renderer's own listener, so that ours find it back on the flat screen.
    session.removeEventListener('end', onEnd);
    session.addEventListener('end', onEnd);
    readRate();
    if (lifecycle.closed || exitReason) return;
    started = true;
    session.addEventListener('visibilitychange', onVisibility);
    session.addEventListener('frameratechange', readRate);
    space.addEventListener('reset', onReset);
    onVisibility();
    void lifecycle.requestRate(settings.maxRate);
  }

  const lifecycle: { -readonly [Key in keyof SessionLifecycle]: SessionLifecycle[Key] } = {
    mode: request.mode,
    session: null,
    spaceType: null,
    closed: false,
    async open(xr) {
      try {
        lifecycle.session = await xr.requestSession(request.mode, {
          requiredFeatures: [...request.requiredFeatures],
          optionalFeatures: [...new Set([...request.optionalFeatures, ...request.referenceSpaces])],
        });
      } catch (error) {
        return close(exitReason ?? describeRejection(error));
      }
      const { session } = lifecycle;
      session.addEventListener('end', onEnd);
      if (exitReason) return end();
      store.send('grant');
      await setUp(session).catch(fail);
    },
    leave(problem) {
      if (exitReason || lifecycle.closed) return;
      exitReason = problem;
      store.send('exit');
      void end();
    },
    async requestRate(maxRate) {
      const wanted = chooseRate(lifecycle.session?.supportedFrameRates, maxRate);
      if (wanted === undefined || !started || exitReason) return;
      try {
        await lifecycle.session?.updateTargetFrameRate?.(wanted);
      } catch {
        // The request is only a hint: what counts is the rate read back.
      }
      readRate();
    },
    frame(nowSeconds, loading) {
      // Frames without focus may be throttled, and say nothing of the display.
      if (store.state !== 'focused') return;
      const reported = lifecycle.session?.frameRate;
      const hertz = isRate(reported) ? reported : estimator.frame(nowSeconds);
      if (hertz !== undefined) store.setRate(hertz);
      // An estimated rate follows the frames, so against it none are ever missed.
      if (loading || !isRate(reported)) governor.interrupt();
      else if (governor.frame(nowSeconds, reported)) stepDown(reported);
    },
  };
  return lifecycle;
}
