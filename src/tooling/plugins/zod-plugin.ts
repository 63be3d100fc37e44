import type { Plugin } from 'vite';

/** Importing Zod puts its settings and registry on `globalThis`. The library's copy keeps them to itself. */
export function zodPlugin(): Plugin {
  return {
    name: 'footfall:zod',
    transform: {
      filter: { id: /node_modules\/zod\//, code: 'globalThis.__zod' },
      handler: (code) => ({ code: `const own = {};\n${code.replace(/\bglobalThis\b/g, 'own')}`, map: null }),
    },
  };
}
