import { World } from '@dimforge/rapier3d-compat';
import { initRapier } from '../../library/entries/internal.js';

export async function stepEmptyWorld(wasm?: WebAssembly.Module): Promise<void> {
  await initRapier(wasm);
  const world = new World({ x: 0, y: 0, z: 0 });
  world.step();
  world.free();
}
