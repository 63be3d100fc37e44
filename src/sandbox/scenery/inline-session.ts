import type { WebGLRenderer } from 'three';

/**
 * Gives three an inline session. three makes the context XR-compatible, which rejects with no headset,
 * and prefers a projection layer, which an inline session may not have. It has no option for either,
 * so both are hidden from it for the length of the call.
 */
export async function setInlineSession(renderer: WebGLRenderer, session: XRSession): Promise<void> {
  const context = renderer.getContext();
  const binding = Object.getOwnPropertyDescriptor(globalThis, 'XRWebGLBinding');
  context.makeXRCompatible = async () => {};
  if (binding) Object.defineProperty(globalThis, 'XRWebGLBinding', { value: class {}, configurable: true });
  try {
    await renderer.xr.setSession(session);
  } finally {
    Reflect.deleteProperty(context, 'makeXRCompatible');
    if (binding) Object.defineProperty(globalThis, 'XRWebGLBinding', binding);
  }
}
