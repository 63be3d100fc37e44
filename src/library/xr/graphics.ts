/** The part of a WebGL context that a session needs. */
export interface SessionContext {
  readonly canvas: EventTarget;
  isContextLost(): boolean;
  makeXRCompatible?(): Promise<unknown>;
}

const RESETTING = 'The graphics are being reset.';

/** Makes a context XR-compatible, or rejects. */
export async function prepareContext(context: SessionContext, mode: XRSessionMode): Promise<void> {
  if (context.isContextLost()) throw new Error(RESETTING);
  // Asked every time: a lost context or another headset clears the flag, and three reads it only once.
  // An inline session needs none, and with no headset the call would reject.
  if (mode !== 'inline') await context.makeXRCompatible?.();
}

/** Calls `onLoss` if the context is lost, until the returned function is called. */
export function watchContext({ canvas }: SessionContext, onLoss: (cause: Error) => void): () => void {
  const listener = (): void => onLoss(new Error(RESETTING));
  canvas.addEventListener('webglcontextlost', listener);
  return () => canvas.removeEventListener('webglcontextlost', listener);
}
