import type { WebGLRenderer, WebGLRenderTarget } from 'three';

/**
 * Tracks the render target that three makes for each XR session, to dispose of it. Returns the function to call
 * before drawing, which says whether this frame can be drawn.
 */
export function watchXrTarget(renderer: Pick<WebGLRenderer, 'xr' | 'getRenderTarget'>): () => boolean {
  const { xr } = renderer;
  let target: WebGLRenderTarget | null = null;

  xr.addEventListener('sessionend', () => {
    // three only drops it, with a projection layer's multisampled buffers. A base layer's target has no
    // depth texture, and no buffers of its own.
    if (target?.depthTexture) target.dispose();
    target = null;
  });

  return () => {
    if (!xr.isPresenting) return true;
    const space = xr.getReferenceSpace();
    // With no pose three keeps the last frame's views and textures, which are no longer valid.
    if (!space || !xr.getFrame()?.getViewerPose(space)) return false;
    target = renderer.getRenderTarget();
    return true;
  };
}
