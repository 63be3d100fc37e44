import { Vector3 } from 'three';

/** A corner of a cell: its place, and the weights in it of the three corners of the triangle that was cut. */
export interface CellCorner {
  point: Vector3;
  barycoord: Vector3;
}

export type Cell = [CellCorner, CellCorner, CellCorner];

export interface CellRules<Key> {
  /** Whether to look closer at a cell whose longest side is so long. */
  isCoarse(cell: Cell, metres: number): boolean;
  keyOf(cell: Cell): Key;
  onCell(cell: Cell, key: Key): void;
}

/** In single precision, so that whoever finds the middle of a stored edge finds this very point. */
export function middleOf(a: Vector3, b: Vector3, target = new Vector3()): Vector3 {
  return target.set(Math.fround((a.x + b.x) / 2), Math.fround((a.y + b.y) / 2), Math.fround((a.z + b.z) / 2));
}

/** Single precision cannot halve an edge much more often. */
const MOST_CUTS = 28;

/** Gives the cell's key if it has only one. Otherwise it has handed on its pieces. */
function* halve<Key>(cell: Cell, rules: CellRules<Key>, cuts: number): Generator<void, Key | undefined> {
  const lengths = cell.map(({ point }, at) => point.distanceTo(cell[(at + 1) % 3].point));
  const longest = lengths.indexOf(Math.max(...lengths));
  if (cuts === MOST_CUTS || !rules.isCoarse(cell, lengths[longest])) return rules.keyOf(cell);
  yield;
  const [a, b, c] = [0, 1, 2].map((turn) => cell[(longest + turn) % 3]);
  const middle = { point: middleOf(a.point, b.point), barycoord: a.barycoord.clone().lerp(b.barycoord, 0.5) };
  const halves: Cell[] = [
    [a, middle, c],
    [middle, b, c],
  ];
  const keys = [yield* halve(halves[0], rules, cuts + 1), yield* halve(halves[1], rules, cuts + 1)];
  if (keys[0] === keys[1]) return keys[0];
  for (const [at, key] of keys.entries()) if (key !== undefined) rules.onCell(halves[at], key);
  return undefined;
}

/** Halves a triangle until its cells are fine enough, and joins again those that have one key. */
export function* cutIntoCells<Key extends object>(triangle: Cell, rules: CellRules<Key>): Generator<void> {
  const key = yield* halve(triangle, rules, 0);
  if (key) rules.onCell(triangle, key);
}
