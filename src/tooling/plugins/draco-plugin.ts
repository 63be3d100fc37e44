import type { Plugin } from 'vite';

/** The addresses of the general decoders. The smaller one for glTF is in a folder below them. */
const UNUSED_ADDRESS = /new URL\( '\.\.\/libs\/draco\/[\w.]+', import\.meta\.url \)/g;

/** Keeps the Draco decoders that are never loaded, about 1 MB, out of the built site. */
export function dracoPlugin(): Plugin {
  return {
    name: 'footfall-draco',
    enforce: 'pre',
    transform: {
      filter: { id: /DRACOLoader\.js$/ },
      handler: (code) => ({ code: code.replace(UNUSED_ADDRESS, "''"), map: null }),
    },
  };
}
