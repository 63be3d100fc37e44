import { checkOneOf } from '../core/checks.js';

/** What to ask the browser for. The manager's options give the defaults, and each `enter` may differ. */
export interface SessionRequest {
  /** Default `immersive-vr`. */
  mode?: XRSessionMode;
  /** Features without which the request fails. Default none. */
  requiredFeatures?: readonly string[];
  /** Features to use where they exist. Default none; the reference spaces are added. */
  optionalFeatures?: readonly string[];
  /** Reference spaces, best first. Default `local-floor`, `local`, `viewer`. */
  referenceSpaces?: readonly XRReferenceSpaceType[];
}

export const REQUEST_DEFAULTS: Required<SessionRequest> = {
  mode: 'immersive-vr',
  requiredFeatures: [],
  optionalFeatures: [],
  referenceSpaces: ['local-floor', 'local', 'viewer'],
};

const MODES = ['immersive-vr', 'immersive-ar', 'inline'];
const SPACES = ['local-floor', 'bounded-floor', 'unbounded', 'local', 'viewer'];

/** Fills in what `request` leaves out, and throws on what no browser would take. */
export function resolveRequest(
  request: SessionRequest,
  defaults = REQUEST_DEFAULTS,
): Required<SessionRequest> {
  const mode = request.mode ?? defaults.mode;
  const lists = {
    requiredFeatures: request.requiredFeatures ?? defaults.requiredFeatures,
    optionalFeatures: request.optionalFeatures ?? defaults.optionalFeatures,
    referenceSpaces: request.referenceSpaces ?? defaults.referenceSpaces,
  };
  checkOneOf(mode, 'The mode', MODES);
  for (const [name, list] of Object.entries(lists)) {
    if (!Array.isArray(list)) throw new TypeError(`${name} must be an array.`);
  }
  if (lists.referenceSpaces.length === 0) throw new RangeError('referenceSpaces must name at least one.');
  for (const space of lists.referenceSpaces) checkOneOf(space, 'A reference space', SPACES);
  return { mode, ...lists };
}

/** Reads `mode`, `required`, `optional` and `spaces` from a query. Lists are separated by commas. */
export function readRequest(query: URLSearchParams): Required<SessionRequest> {
  const list = (name: string): string[] | undefined => query.get(name)?.match(/[^\s,]+/g) ?? undefined;
  return resolveRequest({
    mode: (query.get('mode') || undefined) as XRSessionMode | undefined,
    requiredFeatures: list('required'),
    optionalFeatures: list('optional'),
    referenceSpaces: list('spaces') as XRReferenceSpaceType[] | undefined,
  });
}
