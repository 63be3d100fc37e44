import type { SurfaceOptions, Walker, World } from '../../library/entries/index.js';
import {
  floorsAround,
  internalsOf,
  LOOKS,
  ruledSurfaces,
  runInSlices,
  type Work,
} from '../../library/entries/internal.js';

interface LookedLevel {
  world: World;
  walker: Walker;
  level: { surfaces: SurfaceOptions };
}

/** The surfaces that are guessed from the look of the floors around the player, nearest first. */
export async function lookedSurfaces({ world, walker }: LookedLevel): Promise<string[]> {
  const { engine, physics } = internalsOf(world);
  const { footing, resolver } = engine;
  const surfaces = new Set<string>();
  function* look(): Work {
    for (const floor of floorsAround(footing, { ...walker.position })) {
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

/** Every surface that the look of floors further off might be guessed as, or that a place is given. */
export function possibleLooks({ world, level }: LookedLevel): string[] {
  const { engine, physics } = internalsOf(world);
  const { looks, strokes } = level.surfaces.rules ?? {};
  const isLooked = [...physics.parts.values()].some(engine.resolver.usesLook);
  return [...ruledSurfaces({ looks, strokes }), ...(isLooked ? LOOKS : [])];
}
