import type { Plugin } from 'vite';

/** webpack 5.114's minifier loses the inner call of this, where each function is called from one place only. */
const NESTED_CALLS = 'util.cached(() => normalizeDef(def))';
const CALL_APART = '{ shape: undefined, get value() { return (this.shape ??= normalizeDef(def)); } }';

/**
 * Importing Zod puts its settings and registry on `globalThis`. The library's copy keeps them to itself, and
 * avoids a line that webpack breaks.
 */
export function zodPlugin(): Plugin {
  return {
    name: 'footfall:zod',
    transform: {
      filter: { id: /node_modules\/zod\//, code: ['globalThis.__zod', NESTED_CALLS] },
      handler(code) {
        const scoped = code.includes('globalThis.__zod')
          ? `const own = {};\n${code.replace(/\bglobalThis\b/g, 'own')}`
          : code;
        return { code: scoped.replaceAll(NESTED_CALLS, CALL_APART), map: null };
      },
    },
  };
}
