import { suggest } from './suggest.js';

/** The warning for a step on a surface that is none of `known`, has no parent and is no word for one. */
export function unknownSurface(name: string, known: readonly string[]): string {
  return `Unknown surface "${name}", so the default sounds. ${suggest(name, known)}`;
}
