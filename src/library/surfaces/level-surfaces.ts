import type { SurfaceOptions } from './table.js';

/** The keys of a level file that name surfaces. Changing them needs no new scene. */
export const SURFACE_KEYS = [
  'surfaces',
  'designs',
  'rules',
  'defaultSurface',
  'keepLastSurface',
  'guess',
] as const;

type Names = Record<string, string>;

export interface LevelRules {
  surfaces?: Names;
  designs?: Record<string, { base: string }>;
  rules?: SurfaceOptions['rules'] & { layers?: Names };
  defaultSurface?: string;
  keepLastSurface?: boolean;
  guess?: boolean;
}

/** Every surface that a level's rules give. */
export function ruledSurfaces({ looks = [], strokes = [], ...byName }: LevelRules['rules'] = {}): string[] {
  return [
    ...[...looks, ...strokes].map(({ surface }) => surface),
    ...Object.values(byName).flatMap((names) => Object.values(names ?? {})),
  ];
}

/**
 * The surface rules of a parsed level file, as a world takes them.
 *
 * @example
 * const world = await createWorld(gltf.scene, { surfaces: levelSurfaces(levelJson) });
 */
export function levelSurfaces(file: LevelRules): SurfaceOptions {
  const { layers, ...rules } = file.rules ?? {};
  const { defaultSurface, keepLastSurface, guess } = file;
  const bases = Object.entries(file.designs ?? {}).map(([name, { base }]) => [name, base]);
  return {
    parents: bases.length > 0 ? { ...file.surfaces, ...Object.fromEntries(bases) } : file.surfaces,
    rules,
    layers,
    defaultSurface,
    keepLastSurface,
    guess,
  };
}
