import { importOnDemand } from '../../core/files/import-on-demand.js';

type ByHead = typeof import('./by-head.js');

let loaded: ByHead | undefined;

/** Fetches the source for tracked heads, with its network, which an app with no headset never needs. */
export async function loadByHead(): Promise<void> {
  loaded ??= await importOnDemand(() => import('./by-head.js'));
}

export const loadedByHead = (): ByHead | undefined => loaded;
