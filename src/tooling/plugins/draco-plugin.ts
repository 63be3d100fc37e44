import type { Plugin } from 'vite';

/** The general decoders, which `DRACOLoader` names. The page loads only the smaller ones for glTF, a folder below them. */
const UNUSED = /\/libs\/draco\/[\w.]+$/;

/** Keeps the Draco decoders that are never loaded, about 1 MB, out of the built site and so out of its offline copy. */
export function dracoPlugin(): Plugin {
  return {
    name: 'footfall:draco',
    generateBundle(_options, bundle) {
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === 'asset' && file.originalFileNames.some((path) => UNUSED.test(path)))
          delete bundle[name];
      }
    },
  };
}
