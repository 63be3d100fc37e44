import { init } from '@dimforge/rapier3d-compat';

let ready: Promise<void> | undefined;

/** Starts Rapier on this thread, once. Only the site's build of Rapier takes `wasm`, and needs it. */
export function initRapier(wasm?: WebAssembly.Module): Promise<void> {
  // A second `init` in flight would replace the memory under the first world.
  ready ??= (init as (wasm?: WebAssembly.Module) => Promise<void>)(wasm);
  return ready;
}
