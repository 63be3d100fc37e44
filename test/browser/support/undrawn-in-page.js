// Software rasterising is most of what a page costs in a test. This leaves out the draw calls, and only
// those, until a test that looks at pixels sets `window.drawing`.
(() => {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const draw = gl[name];
    gl[name] = function (...args) {
      if (window.drawing) draw.apply(this, args);
    };
  }
})();
