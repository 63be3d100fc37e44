import type { Material } from 'three';
import type { SurfaceSource } from '../footstep.js';
import { ownTag } from '../tags.js';

/** The values of a material's `baked` tag, and the source that each stands for. */
const SOURCES = { set: 'tag', name: 'name', look: 'look', default: 'default' } as const;

/** How a surface was known before a bake wrote it as a tag. */
export type BakedOrigin = keyof typeof SOURCES;

export function bakedOriginOf(material: Material): BakedOrigin | undefined {
  const tag = ownTag(material, 'baked');
  return tag && Object.hasOwn(SOURCES, tag) ? (tag as BakedOrigin) : undefined;
}

/** The source by which a floor ranks where it meets others. A bake makes every one a tag, and must not reorder them. */
export function sourceBeforeBake(material: Material, source: SurfaceSource): SurfaceSource {
  const origin = (source === 'tag' || source === 'paint') && bakedOriginOf(material);
  return origin ? SOURCES[origin] : source;
}
