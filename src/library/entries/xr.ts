export type { SessionState } from '../session/machine.js';
export { createSessionManager, type SessionManager } from '../session/manager.js';
export type { SessionOptions } from '../session/options.js';
export type { SessionProblem, SessionReason } from '../session/problems.js';
export type { SessionRequest } from '../session/request.js';
export type { SessionEvents } from '../session/status.js';
