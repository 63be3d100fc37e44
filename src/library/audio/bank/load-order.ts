import { SOUND_KINDS } from './bank.js';
import { type Cue, type Cues, surfaceOf } from './cues.js';
import { cuesFor, type ParentOf } from './fallback.js';

/** Enough for a surface to be walked on with no clip twice running. */
const FIRST_CLIPS = 2;

/**
 * Clip paths in the order that makes every floor audible soonest: a couple of walk clips for each
 * surface, nearest first, then the other walk clips, then kind by kind, then other footwear, then `sounds`.
 */
export function loadOrder(
  cues: Cues,
  surfaces: readonly string[],
  sounds: Iterable<Cue>,
  parentOf?: ParentOf,
): string[] {
  const byKind = SOUND_KINDS.map((kind) =>
    surfaces.flatMap((surface) => {
      const [best] = cuesFor(cues, surface, kind, parentOf);
      // A bank may hold only impacts.
      return best ?? [];
    }),
  );
  const first = byKind[SOUND_KINDS.indexOf('walk')].flatMap(({ main }) =>
    main.variants.slice(0, FIRST_CLIPS),
  );
  const shod = byKind[0].flatMap((cue) => [...(cues.surfaces.get(surfaceOf(cue))?.kinds.values() ?? [])]);
  return [...new Set([...first, ...[...byKind.flat(), ...shod, ...sounds].flatMap(({ paths }) => paths)])];
}
