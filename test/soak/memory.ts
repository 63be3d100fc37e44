import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { initRapier } from '../../src/physics/rapier.js';

const MEGABYTE = 2 ** 20;

/** Returns what reads the megabytes in use. Call it before any world: Rapier shows its memory only as it starts. */
export async function watchMemory() {
  const { instantiate } = WebAssembly;
  let memory = null;
  WebAssembly.instantiate = async (...args) => {
    const result = await instantiate(...args);
    memory = (result.instance ?? result).exports.memory;
    return result;
  };
  await initRapier();
  WebAssembly.instantiate = instantiate;
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  return async () => {
    // Finalizers and the freeing of buffers wait for a later task.
    for (let pass = 0; pass < 3; pass++) {
      collect();
      await new Promise((resolve) => setTimeout(resolve));
    }
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return {
      heap: heapUsed / MEGABYTE,
      buffers: arrayBuffers / MEGABYTE,
      rapier: memory.buffer.byteLength / MEGABYTE,
    };
  };
}
