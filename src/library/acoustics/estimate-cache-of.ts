import type { Acoustics } from './acoustics.js';
import type { RoomEstimateCache } from './estimate-cache.js';

/** The cache behind the library's own acoustics, while `guess` is on. An app's own `Acoustics` have none. */
export const estimateCacheOf = new WeakMap<Acoustics, () => RoomEstimateCache | undefined>();
