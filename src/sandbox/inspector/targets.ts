import type { Material, Object3D, Texture } from 'three';
import type { SurfaceOptions } from '../../library/entries/index.js';
import {
  foldName,
  isBlank,
  type Part,
  ruleKey,
  type SurfaceTable,
  textureNames,
} from '../../library/entries/internal.js';

export type Rules = NonNullable<SurfaceOptions['rules']>;

/** What one rule reaches. */
export interface Selector {
  list: 'materials' | 'objects';
  key: string;
  /** Narrows it to the floor of one palette colour. */
  color?: string;
  /** For people. It comes from a file, so it is only ever shown as text. */
  label: string;
}

export function idOf({ list, key, color = '' }: Selector): string {
  return `${list}${color}/${foldName(key)}`;
}

export function objectTarget(object: Object3D): Selector {
  const key = ruleKey(object) ?? object.name;
  const label = key.replace(/^#(\d+)$/, 'Mesh #$1').replace(/^#(.+)/, 'Shapes tagged $1');
  return { list: 'objects', key, label };
}

/** A part goes by its material, unless that says nothing or a rule for it would be overruled. */
export function targetOf({ object, material, area, role }: Part, table: SurfaceTable): Selector {
  const key = ruleKey(material);
  const isPlain = isBlank(material) && !Array.isArray(object.material);
  // A helper often wears the material of what it stands for.
  const isHelper = role === 'collider' || role === 'navmesh';
  if (!key || area || isHelper || isPlain || table.hasObjectRule(object)) return objectTarget(object);
  const { map } = material as Material & { map?: Texture | null };
  const texture = map && /#\d+$/.test(key) && textureNames(map).find(Boolean);
  const label = key.replace(/^#/, 'Material #') + (texture ? ` (${texture})` : '');
  return { list: 'materials', key, label };
}

/** The surface that the target's own rule gives, however its key was written. */
export function ruleOf(rules: Rules | undefined, { list, key }: Selector): string | undefined {
  return Object.entries(rules?.[list] ?? {}).findLast(([name]) => foldName(name) === foldName(key))?.[1];
}

/** A copy of `rules` in which `target` has `surface`, or with none has no rule. */
export function withRule<All extends Rules>(rules: All | undefined, target: Selector, surface?: string): All {
  const { list, key } = target;
  const entries = Object.entries(rules?.[list] ?? {}).filter(([name]) => foldName(name) !== foldName(key));
  if (surface) entries.push([key, surface]);
  const changed = { ...rules, [list]: Object.fromEntries(entries) } as All;
  if (entries.length === 0) delete changed[list];
  return changed;
}
