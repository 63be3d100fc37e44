import type { Task } from '../../library/entries/internal.js';

/**
 * Rapier's step is one huge function, which V8 compiles when it is first called. Threads share
 * compiled code, so a worker can take that wait for the page.
 */
export const warmUpTask: Task<WebAssembly.Module | undefined, void> = {
  name: 'warm up Rapier',
  run: async (wasm) => (await import('./first-step.js')).stepEmptyWorld(wasm),
};
