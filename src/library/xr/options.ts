import { requirePositive } from '../core/math.js';
import type { SessionContext } from './graphics.js';
import { REQUEST_DEFAULTS, resolveRequest, type SessionRequest } from './request.js';

export interface SessionOptions extends SessionRequest {
  /** `navigator.xr`, which a browser without WebXR leaves undefined. */
  xr: XRSystem | null | undefined;
  /** Sets the renderer up for a granted session. If it rejects, the session ends and `failure` is emitted. */
  attach(
    session: XRSession,
    referenceSpaceType: XRReferenceSpaceType,
    mode: XRSessionMode,
  ): Promise<void> | void;
  /**
   * The renderer's WebGL context. It is made XR-compatible before each `attach`, and its loss ends the
   * session. Default none.
   */
  context?: SessionContext | null;
  /** `window.isSecureContext`. Default true. */
  secureContext?: boolean;
  /** The highest refresh rate to ask for, in hertz. Default 90. */
  maxRate?: number;
  /** The rate outside a session, in hertz. Default 60. */
  flatRate?: number;
}

export type SessionSettings = Required<SessionOptions>;

const SESSION_DEFAULTS: Omit<SessionSettings, 'xr' | 'attach'> = {
  context: null,
  secureContext: true,
  ...REQUEST_DEFAULTS,
  maxRate: 90,
  flatRate: 60,
};

/** Fills in the defaults, and refuses bad options now and not when the user has a headset on. */
export function resolveOptions(options: SessionOptions): SessionSettings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings = { ...SESSION_DEFAULTS, ...Object.fromEntries(given) } as SessionSettings;
  requirePositive('maxRate', settings.maxRate);
  requirePositive('flatRate', settings.flatRate);
  if (typeof settings.attach !== 'function') throw new TypeError('attach must be a function.');
  if (settings.context && typeof settings.context.isContextLost !== 'function') {
    throw new TypeError('context must be a WebGL context, such as renderer.getContext().');
  }
  return { ...settings, ...resolveRequest(settings) };
}
