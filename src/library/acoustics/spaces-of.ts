import type { Acoustics } from './acoustics.js';
import type { Spaces } from './spaces.js';

/** The estimates behind the library's own acoustics, while they guess. An app's own have none. */
export const spacesOf = new WeakMap<Acoustics, () => Spaces | undefined>();
