import type { Mesh } from 'three';

const ORIGINAL = Symbol();

/** `mesh` as seen with some `own` properties in place of its own. `Object.create` would slow the app's mesh down. */
export function standInFor(mesh: Mesh, own: Partial<Mesh>): Mesh {
  return new Proxy(mesh, {
    get: (_, key) =>
      key === ORIGINAL ? originalOf(mesh) : (own[key as keyof Mesh] ?? mesh[key as keyof Mesh]),
  });
}

/** The app's own object, given it or a stand-in. */
export const originalOf = <Thing extends object>(thing: Thing): Thing =>
  (thing as { [ORIGINAL]?: Thing })[ORIGINAL] ?? thing;
