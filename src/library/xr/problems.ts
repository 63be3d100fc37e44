const MESSAGES = {
  'not-https': 'VR needs a secure page. Open this one over HTTPS or on localhost.',
  'no-webxr': 'This browser has no WebXR. Open the page in a browser that supports VR.',
  'no-headset': 'No headset was found. Connect one, or open the page in a headset’s browser.',
  'check-failed': 'The browser would not say whether VR is available.',
  refused: 'The request to enter VR was refused. Allow VR for this page and try again.',
  busy: 'Another VR session is open. Close it and try again.',
  'setup-failed': 'VR was allowed but could not be set up.',
  interrupted: 'The VR session ended before it had started.',
  cancelled: 'Entering VR was cancelled.',
};

export type SessionReason = keyof typeof MESSAGES;

/** Why VR is unavailable, or why entering it failed. */
export interface SessionProblem {
  readonly reason: SessionReason;
  /** Plain sentences to show the user. */
  readonly message: string;
  /** What the browser or `attach` threw, if anything. */
  readonly cause?: unknown;
}

export function describeProblem(reason: SessionReason, cause?: unknown): SessionProblem {
  const detail = cause instanceof Error && cause.message ? ` (${cause.message})` : '';
  return { reason, message: MESSAGES[reason] + detail, cause };
}

/** The messages speak of VR, which would puzzle someone who asked for AR. */
export function adaptToMode(mode: XRSessionMode, problem: SessionProblem): SessionProblem {
  return mode === 'immersive-ar'
    ? { ...problem, message: problem.message.replace(/\bVR\b/g, 'AR') }
    : problem;
}

/** Reads a rejection of `requestSession`. A user's "no" and a missing feature arrive as the same error. */
export function describeRejection(cause: unknown): SessionProblem {
  const busy = cause instanceof Error && cause.name === 'InvalidStateError';
  return describeProblem(busy ? 'busy' : 'refused', cause);
}
