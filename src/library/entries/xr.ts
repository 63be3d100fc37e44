export type { SessionState } from '../xr/machine.js';
export { createSessionManager, type SessionManager } from '../xr/manager.js';
export type { SessionOptions } from '../xr/options.js';
export type { SessionProblem, SessionReason } from '../xr/problems.js';
export type { SessionRequest } from '../xr/request.js';
export type { SessionEvents } from '../xr/session-store.js';
