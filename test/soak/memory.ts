import { getHeapCodeStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { initRapier } from '../../src/library/world/physics/rapier.js';

const MEGABYTE = 2 ** 20;

/** Frees whatever nothing holds. */
export async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  // Finalizers, weak references and the freeing of buffers wait for a later task.
  for (let pass = 0; pass < 3; pass++) {
    collect();
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** Returns what reads the megabytes in use. Call it before any world: Rapier shows its memory only as it starts. */
export async function watchMemory() {
  const { instantiate } = WebAssembly;
  let memory = null;
  WebAssembly.instantiate = async (...args) => {
    const result = await instantiate(...args);
    // Rapier is not the only module that starts meanwhile.
    const { exports } = result.instance ?? result;
    if (exports.reserve_memory) memory = exports.memory;
    return result;
  };
  await initRapier();
  WebAssembly.instantiate = instantiate;
  return async () => {
    await collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    const code = getHeapCodeStatistics();
    return {
      heap: heapUsed / MEGABYTE,
      'of it code': (code.code_and_metadata_size + code.bytecode_and_metadata_size) / MEGABYTE,
      buffers: arrayBuffers / MEGABYTE,
      rapier: memory.buffer.byteLength / MEGABYTE,
    };
  };
}
