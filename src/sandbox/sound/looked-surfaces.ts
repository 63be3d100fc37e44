import type { SurfaceOptions, Walker, World } from '../../library/entries/index.js';
import { internalsOf, LOOKS, runInSlices, type Work } from '../../library/entries/internal.js';

interface Place {
  world: World;
  walker: Walker;
  level: { surfaces: SurfaceOptions };
}

/** The surfaces that are guessed from the look of the floors around the player, nearest first. */
export async function lookedSurfaces({ world, walker }: Place): Promise<string[]> {
  const { engine, physics } = internalsOf(world);
  const { prefetcher, resolver } = engine;
  const surfaces = new Set<string>();
  function* look(): Work {
    for (const floor of prefetcher.around({ ...walker.position })) {
      const named = floor && resolver.resolveFloor(floor.part, floor.point);
      if (named?.source === 'look' || named?.source === 'rule') surfaces.add(named.surface);
      yield 0;
      // The level may have been left meanwhile.
      if (physics.isDisposed) return;
    }
  }
  if (!physics.isDisposed) await runInSlices(look(), {});
  return [...surfaces];
}

/** All that a look might name further off. */
export function possibleLooks({ world, level }: Place): string[] {
  const { engine, physics } = internalsOf(world);
  const ruled = level.surfaces.rules?.looks?.map(({ surface }) => surface) ?? [];
  return [...physics.parts.values()].some(engine.resolver.usesLook) ? [...ruled, ...LOOKS] : [];
}
