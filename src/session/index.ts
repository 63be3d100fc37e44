export type { SessionState } from './machine.js';
export { createSessionManager, type SessionManager } from './manager.js';
export type { SessionOptions } from './options.js';
export type { SessionProblem, SessionReason } from './problems.js';
export type { SessionRequest } from './request.js';
export type { SessionEvents } from './status.js';
