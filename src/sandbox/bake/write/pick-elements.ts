import type { Accessor, TypedArray } from '@gltf-transform/core';

/** A copy of an accessor with only these of its elements, in this order. */
export function pickElements(accessor: Accessor, picked: ArrayLike<number>): Accessor {
  const [size, source] = [accessor.getElementSize(), accessor.getArray() as TypedArray];
  const values = new (source.constructor as Float32ArrayConstructor)(size * picked.length);
  for (let at = 0; at < values.length; at++)
    values[at] = source[size * picked[Math.floor(at / size)] + (at % size)];
  return accessor.clone().setSparse(false).setArray(values);
}
