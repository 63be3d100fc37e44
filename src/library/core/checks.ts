import type { Object3D } from 'three';
import { suggest } from './files/suggest.js';
import type { Vec3 } from './math.js';

/** One NaN would spread through the world for good, so it is refused where it enters. */
export function checkNumber(value: number, what: string, least = -Infinity): void {
  if (Number.isFinite(value) && value >= least) return;
  const range = least > -Infinity ? ` of at least ${least}` : '';
  throw new RangeError(`${what} must be a finite number${range}, not ${value}.`);
}

export function checkPoint(point: Vec3, what: string): void {
  if (Number.isFinite(point?.x) && Number.isFinite(point.y) && Number.isFinite(point.z)) return;
  throw new RangeError(`${what} needs finite x, y and z, not (${point?.x}, ${point?.y}, ${point?.z}).`);
}

export function checkXZ({ x, z }: Pick<Vec3, 'x' | 'z'>, what: string): void {
  if (Number.isFinite(x) && Number.isFinite(z)) return;
  checkNumber(x, `The x of ${what}`);
  checkNumber(z, `The z of ${what}`);
}

export function checkOneOf(value: string, what: string, known: readonly string[]): void {
  if (known.includes(value)) return;
  throw new RangeError(`${what} must be one of ${known.join(', ')}, not "${value}".`);
}

export function checkObject(object: Object3D, what: string): void {
  if (!object?.isObject3D) throw new TypeError(`${what} needs a three.js Object3D, such as \`gltf.scene\`.`);
}

/** A misspelt option would otherwise do nothing, and say nothing. */
export function warnOfUnknownOptions(
  options: object | undefined,
  known: readonly string[],
  what: string,
  warn: (message: string) => void,
): void {
  for (const [key, value] of Object.entries(options ?? {}))
    if (value !== undefined && !known.includes(key))
      warn(`${what} has no option "${key}". ${suggest(key, known)}`);
}
