import { prepareContext, watchContext } from './graphics.js';
import type { Input } from './machine.js';
import type { SessionSettings } from './options.js';
import { describeProblem, describeRejection, type SessionProblem, wordFor } from './problems.js';
import { chooseRate, isRate, rateBelow } from './rate-choice.js';
import { createRateEstimator } from './rate-estimator.js';
import { createRateGovernor } from './rate-governor.js';
import type { SessionRequest } from './request.js';
import type { Status } from './status.js';

const VISIBILITY_INPUTS: Record<XRVisibilityState, Input> = {
  visible: 'focus',
  'visible-blurred': 'blur',
  hidden: 'hide',
};

/** How long a browser gets to send `end` once asked to end a session. */
const END_PATIENCE_MILLISECONDS = 3000;

export interface Visit {
  readonly mode: XRSessionMode;
  readonly session: XRSession | null;
  readonly spaceType: XRReferenceSpaceType | null;
  readonly closed: boolean;
  /** Requests the session and sets it up. Never rejects: the outcome goes to the status. */
  open(xr: XRSystem): Promise<void>;
  /** Ends the session, now or as soon as it is granted. */
  leave(problem: SessionProblem): void;
  askForRate(maxRate: number): Promise<void>;
  frame(nowSeconds: number, loading: boolean): void;
}

async function firstSpace(
  session: XRSession,
  [type, ...rest]: readonly XRReferenceSpaceType[],
): Promise<[XRReferenceSpace, XRReferenceSpaceType]> {
  try {
    return [await session.requestReferenceSpace(type), type];
  } catch (error) {
    if (rest.length === 0) throw error;
    return firstSpace(session, rest);
  }
}

/**
 * One session, from request to end, translated into the machine's inputs. Once closed it says nothing
 * more, so a promise that settles late cannot disturb the session after it.
 */
export function createVisit(
  settings: SessionSettings,
  request: Required<SessionRequest>,
  status: Status,
): Visit {
  const estimator = createRateEstimator();
  const governor = createRateGovernor();
  let endTimer: ReturnType<typeof setTimeout> | undefined;
  // Held for as long as it is listened to: a collected space sends no `reset`.
  let space: XRReferenceSpace | undefined;
  let leaving: SessionProblem | undefined;
  let started = false;
  let unwatchContext: (() => void) | undefined;

  function close(problem?: SessionProblem): void {
    if (visit.closed) return;
    clearTimeout(endTimer);
    unwatchContext?.();
    visit.session?.removeEventListener('end', onEnd);
    visit.session?.removeEventListener('visibilitychange', onVisibility);
    visit.session?.removeEventListener('frameratechange', readRate);
    space?.removeEventListener('reset', onReset);
    Object.assign(visit, { closed: true, session: null, spaceType: null });
    status.send('close', { problem: problem && wordFor(request.mode, problem) });
  }

  function onEnd(): void {
    close(started ? undefined : (leaving ?? describeProblem('interrupted')));
  }

  function onVisibility(): void {
    estimator.interrupt();
    governor.interrupt();
    if (visit.session) status.send(VISIBILITY_INPUTS[visit.session.visibilityState] ?? 'focus');
  }

  function onReset(event: XRReferenceSpaceEvent): void {
    status.send('reset', { transform: event.transform });
  }

  function readRate(): void {
    const hertz = visit.session?.frameRate;
    if (isRate(hertz)) status.setRate(hertz);
  }

  /** Sends the `end` that the browser owes, because the renderer too lets go only on that event. */
  function forceEnd(): void {
    visit.session?.dispatchEvent(new Event('end'));
  }

  async function end(): Promise<void> {
    const { session } = visit;
    if (!session) return;
    endTimer = setTimeout(forceEnd, END_PATIENCE_MILLISECONDS);
    try {
      // The `end` event closes the visit, not this promise: the renderer lets go on the event.
      await session.end();
    } catch {
      // Only a session that is over already rejects.
      forceEnd();
    }
  }

  function stepDown(hertz: number): void {
    const lower = rateBelow(visit.session?.supportedFrameRates, Math.min(hertz, settings.maxRate + 1));
    if (lower !== undefined && lower < hertz) void visit.askForRate(lower);
  }

  function fail(cause: unknown): void {
    visit.leave(describeProblem('setup-failed', cause));
  }

  async function setUp(session: XRSession): Promise<void> {
    const [found, type] = await firstSpace(session, request.referenceSpaces);
    const { context } = settings;
    if (context) await prepareContext(context, request.mode);
    if (visit.closed || leaving) return;
    // Not watched sooner: becoming compatible may itself lose and restore it, on the headset's GPU.
    if (context) unwatchContext = watchContext(context, fail);
    space = found;
    visit.spaceType = type;
    await settings.attach(session, type, request.mode);
    if (visit.closed) return;
    // Goes behind the renderer's own listener, so that ours find it back on the flat screen.
    session.removeEventListener('end', onEnd);
    session.addEventListener('end', onEnd);
    readRate();
    if (visit.closed || leaving) return;
    started = true;
    session.addEventListener('visibilitychange', onVisibility);
    session.addEventListener('frameratechange', readRate);
    space.addEventListener('reset', onReset);
    onVisibility();
    void visit.askForRate(settings.maxRate);
  }

  const visit: { -readonly [Key in keyof Visit]: Visit[Key] } = {
    mode: request.mode,
    session: null,
    spaceType: null,
    closed: false,
    async open(xr) {
      try {
        visit.session = await xr.requestSession(request.mode, {
          requiredFeatures: [...request.requiredFeatures],
          optionalFeatures: [...new Set([...request.optionalFeatures, ...request.referenceSpaces])],
        });
      } catch (error) {
        return close(leaving ?? describeRejection(error));
      }
      const { session } = visit;
      session.addEventListener('end', onEnd);
      if (leaving) return end();
      status.send('grant');
      await setUp(session).catch(fail);
    },
    leave(problem) {
      if (leaving || visit.closed) return;
      leaving = problem;
      status.send('exit');
      void end();
    },
    async askForRate(maxRate) {
      const wanted = chooseRate(visit.session?.supportedFrameRates, maxRate);
      if (wanted === undefined || !started || leaving) return;
      try {
        await visit.session?.updateTargetFrameRate?.(wanted);
      } catch {
        // The request is only a hint: what counts is the rate read back.
      }
      readRate();
    },
    frame(nowSeconds, loading) {
      // Frames without focus may be throttled, and say nothing of the display.
      if (status.state !== 'focused') return;
      const reported = visit.session?.frameRate;
      const hertz = isRate(reported) ? reported : estimator.frame(nowSeconds);
      if (hertz !== undefined) status.setRate(hertz);
      // An estimated rate follows the frames, so against it none are ever missed.
      if (loading || !isRate(reported)) governor.interrupt();
      else if (governor.frame(nowSeconds, reported)) stepDown(reported);
    },
  };
  return visit;
}
