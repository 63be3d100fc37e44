// Adds what the emulator leaves out: a context's "XR compatible" flag, which a loss clears and which
// an immersive session's layer demands. See https://immersive-web.github.io/webxr/#xrwebgllayer-interface
{
  const compatible = new WeakMap();
  const immersive = new WeakSet();
  const refuse = (why) => new DOMException(why, 'InvalidStateError');

  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    const context = getContext.call(this, type, options);
    if (type === 'webgl2' && context && !compatible.has(context)) {
      compatible.set(context, Boolean(options?.xrCompatible));
      this.addEventListener('webglcontextlost', () => compatible.set(context, false));
    }
    return context;
  };

  const { getContextAttributes } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getContextAttributes = function () {
    const attributes = getContextAttributes.call(this);
    return attributes && { ...attributes, xrCompatible: compatible.get(this) };
  };
  Object.defineProperty(WebGL2RenderingContext.prototype, 'makeXRCompatible', {
    configurable: true,
    writable: true,
    async value() {
      if (this.isContextLost()) throw refuse('The context is lost.');
      compatible.set(this, true);
    },
  });

  const requestSession = navigator.xr.requestSession.bind(navigator.xr);
  navigator.xr.requestSession = async (mode, options) => {
    const session = await requestSession(mode, options);
    if (mode !== 'inline') immersive.add(session);
    return session;
  };
  window.XRWebGLLayer = class extends XRWebGLLayer {
    constructor(session, context, init) {
      if (context.isContextLost()) throw refuse('The context is lost.');
      if (immersive.has(session) && !compatible.get(context))
        throw refuse('The context is not XR compatible.');
      super(session, context, init);
    }
  };
}
