import { Quaternion, Triangle, Vector3 } from 'three';
import { WALKABLE_NORMAL_Y } from '../../library/feet/ground.js';
import type { Piece } from '../../library/geometry/shape.js';
import type { PieceOwner } from '../../library/physics/part.js';
import type { Physics } from '../../library/physics/physics.js';
import type { ResolvedSurface, SurfaceTable } from '../../library/surfaces/table.js';
import { certaintyOf, createSplitter, isFloor, piecesOf, type RoleNote, roleNote } from './naming.js';
import { idOf, type Target, targetOf } from './targets.js';

export interface Share extends ResolvedSurface {
  squareMetres: number;
}

/** All that one rule would reach. */
export interface SurveyRow {
  target: Target;
  /** Of faces that look up and are level enough to walk on, whether or not they can be got to. */
  squareMetres: number;
  /** What it sounds like now, largest first. Never empty. */
  shares: Share[];
  /** What any of it is taken for, besides a solid. */
  roles: RoleNote[];
}

/** The largest part of a row that is a guess or untagged, if any is. */
export function unsureShare({ shares }: SurveyRow): Share | undefined {
  return shares.find(({ source }) => certaintyOf(source) !== 'stated');
}

export function guessedRole({ roles }: SurveyRow): RoleNote | undefined {
  return roles.find(({ certainty }) => certainty === 'guess');
}

export function spellArea(squareMetres: number): string {
  return squareMetres.toLocaleString('en', { maximumFractionDigits: squareMetres < 10 ? 1 : 0 });
}

const triangle = new Triangle();
const normal = new Vector3();
const up = new Vector3();
const turn = new Quaternion();

function walkableArea({ positions, owner }: Piece<PieceOwner>, indices: Uint32Array): number {
  const pose = owner.part.shape.pose?.();
  up.set(0, 1, 0);
  if (pose) up.applyQuaternion(turn.setFromRotationMatrix(pose).invert()).normalize();
  let sum = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    triangle.a.fromArray(positions, 3 * indices[corner]);
    triangle.b.fromArray(positions, 3 * indices[corner + 1]);
    triangle.c.fromArray(positions, 3 * indices[corner + 2]);
    if (triangle.getNormal(normal).dot(up) >= WALKABLE_NORMAL_Y) sum += triangle.getArea();
  }
  return sum;
}

const largestFirst = (a: { squareMetres: number }, b: { squareMetres: number }): number =>
  b.squareMetres - a.squareMetres;

/** Fills `rows` with a level's materials by walkable area. It pauses after each piece: see `runInSlices`. */
export function* survey(physics: Physics, table: SurfaceTable, rows: SurveyRow[]): Generator<number, void> {
  const split = createSplitter(table);
  const byId = new Map<string, SurveyRow>();
  for (const piece of piecesOf(physics)) {
    const { part } = piece.owner;
    const target = targetOf(part, table);
    const note = roleNote(part);
    for (const { surface, source, indices } of split(piece)) {
      const row = byId.get(idOf(target)) ?? { target, squareMetres: 0, shares: [], roles: [] };
      byId.set(idOf(target), row);
      if (note && !row.roles.some(({ words }) => words === note.words)) row.roles.push(note);
      const squareMetres = isFloor(part, source) ? walkableArea(piece, indices) : 0;
      const share = row.shares.find((each) => each.surface === surface && each.source === source);
      if (share) share.squareMetres += squareMetres;
      else row.shares.push({ surface, source, squareMetres });
      row.squareMetres += squareMetres;
    }
    yield 0;
  }
  for (const row of byId.values()) {
    row.shares.sort(largestFirst);
    rows.push(row);
  }
  rows.sort(largestFirst);
}
