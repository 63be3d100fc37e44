/** The canvas's WebGL 2 context. The first call makes it, which is slow; it throws where there is none. */
export function openContext(canvas: HTMLCanvasElement): WebGL2RenderingContext {
  // Making a context XR-compatible later can lose it, just as the player enters VR.
  const context = canvas.getContext('webgl2', { xrCompatible: true, antialias: true, alpha: true });
  if (!context) {
    throw new Error(
      'Footfall needs WebGL 2, which this browser lacks or has turned off. Try turning on hardware acceleration.',
    );
  }
  return context;
}
