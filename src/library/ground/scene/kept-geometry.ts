import type { BufferAttribute, BufferGeometry, InterleavedBufferAttribute } from 'three';
import { FREED } from '../can-be-ground.js';

type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** A geometry as it was last seen, which shares its arrays and outlasts the app's freeing of them. */
export interface KeptGeometry {
  /** The same for as long as its vertices and its index lie in the same arrays. */
  readonly geometry: BufferGeometry;
  /** Rises when another attribute comes or is replaced. */
  revision: number;
}

const geometries = new WeakMap<BufferGeometry, KeptGeometry>();
const attributes = new WeakMap<Attribute, Attribute>();

const copyOf = <Thing extends object>(thing: Thing, own: object): Thing =>
  Object.assign(Object.create(Object.getPrototypeOf(thing)), thing, own);

/** A twin of an attribute that shares its array. Undefined if that was freed before now, or lives on the GPU. */
export function keepAttribute<Kept extends Attribute>(attribute: Kept | null | undefined): Kept | undefined {
  if (!attribute) return undefined;
  const kept = attributes.get(attribute) as Kept | undefined;
  const { array, count } = attribute;
  if (!array?.length) return count === 0 ? attribute : kept?.array.length ? kept : undefined;
  if (kept?.array === array && kept.count === count) return kept;
  const twin = copyOf(attribute, 'data' in attribute ? { data: copyOf(attribute.data, {}) } : {});
  attributes.set(attribute, twin);
  return twin;
}

/** Throws if the triangles cannot be read. */
export function keepGeometry(source: BufferGeometry): KeptGeometry {
  const position = keepAttribute(source.attributes.position);
  const index = source.index ? keepAttribute(source.index) : null;
  if (!position || index === undefined) throw new Error(FREED);
  let kept = geometries.get(source);
  if (kept?.geometry.attributes.position !== position || kept.geometry.index !== index) {
    kept = { geometry: copyOf(source, { attributes: {}, index, boundingBox: null }), revision: 0 };
    geometries.set(source, kept);
  }
  const { geometry } = kept;
  geometry.groups = source.groups;
  geometry.drawRange = source.drawRange;
  geometry.morphAttributes = source.morphAttributes;
  geometry.morphTargetsRelative = source.morphTargetsRelative;
  for (const name in source.attributes) {
    const attribute = keepAttribute(source.attributes[name]);
    if (!attribute || attribute === geometry.attributes[name]) continue;
    geometry.attributes[name] = attribute;
    kept.revision++;
  }
  return kept;
}
