import type { XrSource } from './xr-source.js';

/** The controller or hand on that side, while it has a pose. */
export function trackedHand(sources: readonly XrSource[], side: XRHandedness): XrSource | undefined {
  for (const source of sources) {
    const isHand = source.kind === 'controller' || source.kind === 'hand';
    if (isHand && source.tracked && source.handedness === side) return source;
  }
  return undefined;
}
