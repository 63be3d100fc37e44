export type SessionState =
  | 'unchecked'
  | 'checking'
  | 'unavailable'
  | 'ready'
  | 'requesting'
  | 'starting'
  | 'aborting'
  | 'focused'
  | 'blurred'
  | 'hidden'
  | 'ending';

/** What can happen to a session. `focus`, `blur` and `hide` report its visibility, and the first starts it. */
export type SessionInput =
  | 'check'
  | 'supported'
  | 'unsupported'
  | 'request'
  | 'grant'
  | 'focus'
  | 'blur'
  | 'hide'
  | 'reset'
  | 'exit'
  | 'close';

type SessionEventName =
  'support' | 'request' | 'failure' | 'start' | 'focusgained' | 'focuslost' | 'hidden' | 'recentre' | 'end';

/** The next state, then the events that announce it, in order. */
export type Transition = readonly [SessionState, ...SessionEventName[]];

// Every `request` is answered by one `start` or `failure`, every `start` by one `end`, and every
// `focusgained` by one `focuslost`. `aborting` and `ending` wait for the browser to let go of the
// session, because until then it rejects a new request.
const TRANSITIONS: Record<SessionState, Partial<Record<SessionInput, Transition>>> = {
  unchecked: { check: ['checking'], request: ['requesting', 'request'] },
  checking: {
    supported: ['ready', 'support'],
    unsupported: ['unavailable', 'support'],
    request: ['requesting', 'request'],
  },
  unavailable: { check: ['checking'], request: ['unavailable', 'request', 'failure'] },
  ready: { check: ['checking'], request: ['requesting', 'request'] },
  requesting: { grant: ['starting'], exit: ['aborting'], close: ['ready', 'failure'] },
  starting: {
    focus: ['focused', 'start', 'focusgained'],
    blur: ['blurred', 'start'],
    hide: ['hidden', 'start', 'hidden'],
    exit: ['aborting'],
    close: ['ready', 'failure'],
  },
  aborting: { close: ['ready', 'failure'] },
  focused: {
    blur: ['blurred', 'focuslost'],
    hide: ['hidden', 'focuslost', 'hidden'],
    reset: ['focused', 'recentre'],
    exit: ['ending', 'focuslost'],
    close: ['ready', 'focuslost', 'end'],
  },
  blurred: {
    focus: ['focused', 'focusgained'],
    hide: ['hidden', 'hidden'],
    reset: ['blurred', 'recentre'],
    exit: ['ending'],
    close: ['ready', 'end'],
  },
  hidden: {
    focus: ['focused', 'focusgained'],
    blur: ['blurred'],
    reset: ['hidden', 'recentre'],
    exit: ['ending'],
    close: ['ready', 'end'],
  },
  ending: { close: ['ready', 'end'] },
};

const FLAT_STATES: readonly SessionState[] = ['unchecked', 'checking', 'unavailable', 'ready', 'requesting'];
const PRESENTING_STATES: readonly SessionState[] = ['focused', 'blurred', 'hidden', 'ending'];

/** What `input` does in `state`, or undefined where it means nothing. */
export function transition(state: SessionState, input: SessionInput): Transition | undefined {
  return TRANSITIONS[state][input];
}

/** True from `start` to `end`. */
export function isPresenting(state: SessionState): boolean {
  return PRESENTING_STATES.includes(state);
}

/** The page's own focus counts only on the flat screen: it says nothing about a headset. */
export function isPaused(state: SessionState, flatFocused: boolean): boolean {
  return FLAT_STATES.includes(state) ? !flatFocused : state !== 'focused';
}
