// Software rasterising is most of what a page costs in a test. This leaves out multisampling, and the
// draw calls until a test that looks at pixels sets `window.drawing`.
(() => {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    return getContext.call(this, type, { ...options, antialias: false });
  };
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const draw = gl[name];
    gl[name] = function (...args) {
      if (window.drawing || this.canvas instanceof OffscreenCanvas) draw.apply(this, args);
    };
  }
})();
