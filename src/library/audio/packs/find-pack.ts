import { SMALL_SOUNDS } from './pack.js';
import { OWN_FILE, PACKS } from './shipped.js';

const AS_SHIPPED = /\/sounds\/footfall-[a-z-]+\.bin$/;
const IN_THE_PACKAGE = /\/footfall(@[^/]+)?\/lib\/sounds\/[^/]+$/;

/**
 * Whether a request for a pack can be expected to succeed. A bundler that carries the packs renames or moves them.
 * One that does not leaves the address as it was, beside a script that is no longer the package's own file.
 */
export function isServed(url: URL, ownFile: string, stack = ''): boolean {
  if (!AS_SHIPPED.test(url.pathname) || IN_THE_PACKAGE.test(url.pathname)) return true;
  return stack.includes(new URL(`../${ownFile}`, url).href);
}

/** Where a pack is, unless the app's build has left it behind. */
export function findPack(name: string): URL | undefined {
  try {
    const url = (PACKS[name] ?? PACKS[SMALL_SOUNDS])?.();
    // The stack names the running script. For `import.meta.url` webpack would publish a path on the builder's disk.
    return url && isServed(new URL(url.href, location.href), OWN_FILE, new Error().stack) ? url : undefined;
  } catch {
    // In a bundle that is not a module, an address has no base.
    return undefined;
  }
}
