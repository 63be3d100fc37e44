/** A point or direction, in metres with y up. A three.js `Vector3` is one. */
export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** A rotation. A three.js `Quaternion` is one. */
export interface Quat extends Vec3 {
  w: number;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function lerp(from: number, to: number, t: number): number {
  return from + (to - from) * t;
}

/** The length of a vector in a plane. `Math.hypot` allocates on every call. */
export function lengthOf(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The same angle, between -π and π. */
export function wrapAngle(radians: number): number {
  return Math.atan2(Math.sin(radians), Math.cos(radians));
}

/** Eases `value` toward `target` at `ratePerSecond`, with the same result at any frame rate. */
export function damp(value: number, target: number, ratePerSecond: number, seconds: number): number {
  return lerp(target, value, Math.exp(-ratePerSecond * seconds));
}

/** Returns `value` if it is a finite number above zero, and otherwise throws an error that names it. */
export function requirePositive(name: string, value: number): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new RangeError(`${name} must be a finite number above zero, but is ${value}.`);
}
