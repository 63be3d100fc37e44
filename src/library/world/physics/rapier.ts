import { init } from '@dimforge/rapier3d-compat';
import type { Pool } from '../../core/pool.js';

/** How a page starts Rapier faster than the library can by itself. All its worlds share this. */
export interface RapierSetup {
  /** Prepares large meshes. Without one that is done in place, in slices. */
  pool?: Pool;
  /** Rapier's WebAssembly, where the build has taken it out of the script. */
  wasm?: Promise<WebAssembly.Module | undefined>;
  /** A world's first step waits for this. */
  warm?: Promise<unknown>;
}

let setup: RapierSetup = {};
let ready: Promise<void> | undefined;

/** For the page, before its first world. The library works without. */
export function setRapierSetup(next: RapierSetup): void {
  setup = next;
}

/** Starts Rapier on this thread, once. Only the site's build of Rapier takes `wasm`, and needs it. */
export function initRapier(wasm?: WebAssembly.Module): Promise<void> {
  // A second `init` in flight would replace the memory under the first world.
  ready ??= (init as (wasm?: WebAssembly.Module) => Promise<void>)(wasm);
  return ready;
}

/** Resolves once Rapier can be used, to the page's pool if there is one. */
export async function startRapier(): Promise<Pool | undefined> {
  await initRapier(await setup.wasm);
  return setup.pool;
}

export const whenWarm = (): Promise<unknown> => setup.warm ?? Promise.resolve();
