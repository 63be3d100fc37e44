import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

/** Rapier's `init`, up to the end of the base64 that it decodes. */
const INIT =
  /(function \w+)\(\)(\{return \w+\(this,void 0,void 0,\(function\*\(\)\{yield \w+\(\{module_or_path:)\w+\.toByteArray\("[^"]+"\)\.buffer/;

/** The package ships its WebAssembly as a file too, but does not export it. */
export const RAPIER_ALIAS = {
  find: /^rapier\.wasm/,
  replacement: join(
    dirname(createRequire(import.meta.url).resolve('@dimforge/rapier3d-compat')),
    'rapier_wasm3d_bg.wasm',
  ),
};

/**
 * Takes the inlined WebAssembly out of Rapier's script, whose `init` then wants a compiled module.
 * As a file it is smaller, needs no parsing or decoding, and compiles while it downloads.
 */
export function rapierPlugin(): Plugin {
  return {
    name: 'footfall:rapier',
    apply: 'build',
    transform: {
      filter: { id: /rapier3d-compat\/dist\/rapier\.mjs$/ },
      handler(code) {
        if (!INIT.test(code))
          this.error("Rapier's init has changed: update src/tooling/plugins/rapier-plugin.ts.");
        return { code: code.replace(INIT, '$1(compiled)$2compiled'), map: null };
      },
    },
  };
}
