import type { ResolvedSurface, SurfaceSource } from '../../library/entries/index.js';
import {
  isHelper,
  isStated,
  type Part,
  type Physics,
  type Piece,
  type PieceOwner,
  type SurfaceTable,
  statedRole,
} from '../../library/entries/internal.js';

/** How far a surface can be trusted: somebody said so, a name or a look suggested it, or nothing did. */
export type Certainty = 'stated' | 'guess' | 'default';

export const SOURCE_WORDS: Record<SurfaceSource, string> = {
  app: 'the app',
  area: 'area',
  rule: 'rule',
  paint: 'paint',
  tag: 'tag',
  layer: 'layer',
  name: 'guess from object name',
  material: 'guess from material',
  look: 'guess from its look',
  default: 'default',
};

const ROLE_WORDS = {
  collider: 'collider, not drawn',
  hidden: 'invisible or a decal, not heard',
  navmesh: 'navmesh, not drawn',
  foliage: 'foliage, walked through',
  water: 'water, waded',
  air: 'air, walked through',
};

/** What a part is taken for, unless that is a plain solid. */
export interface RoleNote {
  words: string;
  certainty: Certainty;
}

export function roleNote({ object, material, role = 'solid' }: Part): RoleNote | undefined {
  if (role === 'solid' || role === 'scenery') return undefined;
  const isTagged = statedRole(object, material) !== undefined;
  return {
    words: `${isTagged ? '' : 'guess: '}${ROLE_WORDS[role]}`,
    certainty: isTagged ? 'stated' : 'guess',
  };
}

/** Whether feet hear this part's own surface. Foliage and air are no floor, and a helper borrows the drawn one's. */
export function isFloor({ role }: Part, source: SurfaceSource): boolean {
  return isHelper(role) || role === 'hidden' ? isStated(source) : role !== 'foliage' && role !== 'air';
}

export function certaintyOf(source: SurfaceSource): Certainty {
  if (source === 'default') return source;
  return isStated(source) ? 'stated' : 'guess';
}

export function describeSurface(named: ResolvedSurface | null | undefined): string {
  return named ? `${named.surface} (${SOURCE_WORDS[named.source]})` : 'nothing';
}

/** Every piece of every collider, then of every area. */
export function* piecesOf({ parts, areas }: Physics): Generator<Piece<PieceOwner>> {
  const shapes = new Set<Part['shape']>();
  for (const { shape } of parts.values()) shapes.add(shape);
  for (const { part } of areas.all) shapes.add(part.shape);
  for (const { pieces } of shapes) yield* pieces;
}

/** A part's surface apart from any paint. An area that leaves the floor showing has none. */
export function baseSurfaceOf(
  { object, material, area }: Part,
  table: SurfaceTable,
): ResolvedSurface | undefined {
  if (!area) return table.resolve(object, material);
  const named = table.resolveArea(object, material);
  return named.source === 'area' ? named : undefined;
}
