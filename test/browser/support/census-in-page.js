// Counts what a page holds on to. `window.census()` gives the live GPU objects by kind, and the
// listeners on targets that outlast a session.
(() => {
  const counts = {};
  const gl = WebGL2RenderingContext.prototype;
  for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'Program', 'VertexArray']) {
    const { [`create${kind}`]: create, [`delete${kind}`]: remove } = gl;
    counts[kind] = new Set();
    gl[`create${kind}`] = function () {
      const made = create.call(this);
      counts[kind].add(made);
      return made;
    };
    gl[`delete${kind}`] = function (made) {
      counts[kind].delete(made);
      remove.call(this, made);
    };
  }

  const listeners = new Map();
  const { addEventListener, removeEventListener } = EventTarget.prototype;
  function listenersOf(target, type) {
    if (!listeners.has(target)) listeners.set(target, {});
    listeners.get(target)[type] ??= new Set();
    return listeners.get(target)[type];
  }
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    if (!options?.once) listenersOf(this ?? window, type).add(listener);
    addEventListener.call(this, type, listener, options);
  };
  EventTarget.prototype.removeEventListener = function (type, listener, options) {
    listenersOf(this ?? window, type).delete(listener);
    removeEventListener.call(this, type, listener, options);
  };

  window.census = () => {
    const census = Object.fromEntries(Object.entries(counts).map(([kind, live]) => [kind, live.size]));
    for (const [target, types] of listeners) {
      if (![window, document, navigator.xr].includes(target) && !target.isConnected) continue;
      for (const [type, live] of Object.entries(types)) census[type] = (census[type] ?? 0) + live.size;
    }
    return census;
  };
})();
