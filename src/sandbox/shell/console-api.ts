import type { Sandbox } from './context.js';

/** Sets `window.footfall`, for scripting from the console. Its names are part of the public contract. */
export function exposeToConsole(created: Promise<Sandbox>, ready: Promise<void>): void {
  let sandbox: Sandbox | undefined;
  created.then(
    (value) => {
      sandbox = value;
    },
    // `ready` carries the failure.
    () => {},
  );
  const footfall = {
    ready,
    get world() {
      return sandbox?.places.current?.world;
    },
    get walker() {
      return sandbox?.places.current?.walker;
    },
    get fit() {
      const fit = sandbox?.places.current?.level.fit;
      return fit && { ...fit };
    },
    get audio() {
      return sandbox?.sound.audio;
    },
    get session() {
      return sandbox?.session;
    },
    get renderer() {
      return sandbox?.stage.renderer;
    },
    get paused() {
      return sandbox?.loop.paused ?? true;
    },
    get tickRate() {
      return sandbox?.loop.tickRate;
    },
  };
  Object.assign(window, { footfall });
}
