import type { Pool } from '../../core/pool.js';
import { initRapier } from './rapier.js';

/** What the worlds of a page share, as they share Rapier itself. */
export interface Engine {
  /** Prepares large meshes. Without one that is done in place, in slices. */
  pool?: Pool;
  /** Rapier's WebAssembly, where the build has taken it out of the script. */
  wasm?: Promise<WebAssembly.Module | undefined>;
  /** A world's first step waits for this. */
  warm?: Promise<unknown>;
}

let engine: Engine = {};

/** For the page, before its first world. The library works without. */
export function setEngine(next: Engine): void {
  engine = next;
}

/** Resolves once Rapier can be used. */
export async function startEngine(): Promise<Engine> {
  await initRapier(await engine.wasm);
  return engine;
}
