// Every export, type, option, member and event of `footfall/xr`, on a stand-in for WebXR. Runs in Node.
import {
  createSessionManager,
  type SessionEvents,
  type SessionManager,
  type SessionOptions,
  type SessionProblem,
  type SessionReason,
  type SessionRequest,
  type SessionState,
} from 'footfall/xr';
import { check, same, until } from './check.js';

class Session extends EventTarget {
  visibilityState = 'visible';
  frameRate = 72;
  supportedFrameRates = new Float32Array([72, 80, 90, 120]);
  space = new EventTarget();

  async requestReferenceSpace(type: string) {
    if (type === 'bounded-floor') throw new DOMException('No such space.', 'NotSupportedError');
    return this.space;
  }
  async updateTargetFrameRate(hertz: number) {
    this.frameRate = hertz;
    this.dispatchEvent(new Event('frameratechange'));
  }
  async end() {
    setTimeout(() => this.dispatchEvent(new Event('end')));
  }
  show(state: string) {
    this.visibilityState = state;
    this.dispatchEvent(new Event('visibilitychange'));
  }
}

let session = new Session();
let asked: XRSessionInit & { mode?: string } = {};
const refusal = new DOMException('No.', 'NotSupportedError');
const system = Object.assign(new EventTarget(), {
  isSessionSupported: async (mode: string) => mode !== 'immersive-vr',
  async requestSession(mode: string, init: XRSessionInit) {
    asked = { mode, ...init };
    if (mode === 'immersive-vr') throw refusal;
    session = new Session();
    return session;
  },
}) as unknown as XRSystem;

let attached: unknown[] = [];
const options: SessionOptions = {
  xr: system,
  attach(granted, referenceSpaceType, mode) {
    attached = [Object.is(granted, session), referenceSpaceType, mode];
  },
  secureContext: true,
  mode: 'immersive-ar',
  requiredFeatures: ['anchors'],
  optionalFeatures: ['hand-tracking'],
  referenceSpaces: ['bounded-floor', 'local'],
  maxRate: 80,
  flatRate: 50,
};
const xr: SessionManager = createSessionManager(options);
const inState = (state: SessionState) => until(() => xr.state === state, `the state becomes ${state}`);

const heard = new Map<keyof SessionEvents, unknown>();
const EVENTS = [
  'support',
  'request',
  'failure',
  'start',
  'end',
  'focusgained',
  'focuslost',
  'hidden',
  'recentre',
  'pause',
  'rate',
] as const;
for (const name of EVENTS) xr.on(name, (payload) => heard.set(name, payload));

same([xr.state, xr.rate, xr.session, xr.presenting], ['unchecked', 50, null, false], 'a new manager');
same([await xr.checkSupport(), await xr.supports('immersive-vr')], [true, false], 'the support');
same([xr.state, xr.reason, heard.get('support')], ['ready', null, true], 'a checked manager');
xr.setFlatFocus(false);
same([xr.paused, heard.get('pause')], [true, true], 'the pause without focus');
xr.setFlatFocus(true);

check(await xr.enter(), 'a session starts');
await inState('focused');
same(attached, [true, 'local', 'immersive-ar'], 'what attach is given');
check(asked.requiredFeatures?.includes('anchors'), 'the required feature is asked for');
check(asked.optionalFeatures?.includes('hand-tracking'), 'the optional feature is asked for');
same(
  [Object.is(xr.session, session), xr.mode, xr.referenceSpaceType, xr.presenting, xr.paused],
  [true, 'immersive-ar', 'local', true, false],
  'the session',
);
await until(() => xr.rate === 80, 'the rate rises to maxRate');
xr.maxRate = 120;
await until(() => xr.rate === 120 && heard.get('rate') === 120, 'the rate follows maxRate');
xr.frame(0);
xr.frame(1 / 120, true);
session.space.dispatchEvent(Object.assign(new Event('reset'), { transform: null }));
session.show('visible-blurred');
await inState('blurred');
check(xr.paused, 'a blur pauses');
session.show('hidden');
await inState('hidden');
await xr.exit();
same([xr.state, xr.presenting, xr.rate], ['ready', false, 50], 'the manager after a session');

const request: SessionRequest = {
  mode: 'immersive-vr',
  requiredFeatures: ['layers'],
  optionalFeatures: ['hit-test'],
  referenceSpaces: ['local-floor'],
};
same(await xr.enter(request), false, 'a refused request');
check(asked.requiredFeatures?.includes('layers'), "the request's required feature is asked for");
for (const feature of ['hit-test', 'local-floor']) {
  check(asked.optionalFeatures?.includes(feature), `${feature} is asked for`);
}
const { reason, message, cause } = heard.get('failure') as SessionProblem;
same([reason, xr.reason, xr.message], ['refused', 'refused', message], 'the failure');
check(message && cause === refusal, 'a failure has words and a cause');
for (const name of EVENTS) check(heard.has(name), `${name} was emitted`);

check(await xr.enter(), 'another session starts');
let ended = false;
session.addEventListener('end', () => {
  ended = true;
});
xr.dispose();
await until(() => ended, 'disposing ends the session');

const lacks: [Partial<SessionOptions>, SessionReason][] = [
  [{ xr: undefined, secureContext: false }, 'not-https'],
  [{ xr: undefined }, 'no-webxr'],
  [{ mode: 'immersive-vr' }, 'no-headset'],
];
for (const [lack, why] of lacks) {
  const manager = createSessionManager({ ...options, ...lack });
  same([await manager.checkSupport(), manager.state, manager.reason], [false, 'unavailable', why], why);
  manager.dispose();
}
console.log('done');
