import { Matrix4, type Object3D } from 'three';
import { keepsWorldMatrix, worldMatrixOf } from '../geometry/world-matrix.js';

/** What was last seen of one object. */
export interface Twin<Note> {
  readonly object: Object3D;
  readonly parent: Twin<Note> | undefined;
  children: Twin<Note>[];
  /** Rises whenever its place in the world changes. */
  moves: number;
  note: Note | undefined;
  isLeftOut: boolean;
  pose: number;
  parentMoves: number;
  moment: number;
  slot: number;
}

export interface MirrorListener<Note> {
  /** It has come, or its turn to be looked at has. Its `matrixWorld` is up to date. */
  see(twin: Twin<Note>): void;
  lose(twin: Twin<Note>): void;
}

/** Keeps up with a scene graph that tells nobody of its changes, by looking at a part of it at a time. */
export interface Mirror<Note> {
  readonly size: number;
  /** Objects may have moved since `freshen` was last called. */
  nextMoment(): void;
  /** Brings an object's `matrixWorld` up to date, once a moment. */
  freshen(twin: Twin<Note>): void;
  /** Looks at the next `count` objects. */
  look(count: number): void;
  /** Sets whether an object, and all under it, is left out. */
  leaveOut(object: Object3D, isLeftOut: boolean): void;
}

const above = new Matrix4();
const WEIGHTS = Array.from({ length: 16 }, (_, at) => Math.sqrt(at + 2.1));

function sumOf({ elements }: Matrix4): number {
  let sum = 0;
  for (let at = 0; at < 16; at++) sum += WEIGHTS[at] * elements[at];
  return sum;
}

/** One number that any real move changes. */
function poseOf(object: Object3D): number {
  if (!object.matrixWorldAutoUpdate) return sumOf(object.matrixWorld);
  if (!object.matrixAutoUpdate) return sumOf(object.matrix);
  const { position: p, quaternion: q, scale: s } = object;
  const turn = 1.091 * q.x + 1.303 * q.y + 1.523 * q.z + 1.709 * q.w;
  return p.x + Math.SQRT2 * p.y + Math.LN2 * p.z + turn + Math.E * s.x + Math.PI * s.y + Math.LN10 * s.z;
}

export function createMirror<Note>(root: Object3D, listener: MirrorListener<Note>): Mirror<Note> {
  const all: Twin<Note>[] = [];
  const twins = new Map<Object3D, Twin<Note>>();
  const leftOut = new WeakSet<Object3D>();
  let moment = 0;
  let next = 0;

  function freshen(twin: Twin<Note>): void {
    if (twin.moment === moment) return;
    twin.moment = moment;
    const { object, parent } = twin;
    if (parent) freshen(parent);
    const parentMoves = parent
      ? parent.moves
      : object.parent
        ? sumOf(worldMatrixOf(object.parent, above))
        : 0;
    const pose = poseOf(object);
    if (pose === twin.pose && parentMoves === twin.parentMoves) return;
    twin.pose = pose;
    twin.parentMoves = parentMoves;
    twin.moves++;
    if (keepsWorldMatrix(object)) return;
    // This is what three would write. Its own methods would also clear the flags that move the children.
    if (object.matrixAutoUpdate) object.updateMatrix();
    if (!object.parent) object.matrixWorld.copy(object.matrix);
    else object.matrixWorld.multiplyMatrices(parent ? object.parent.matrixWorld : above, object.matrix);
  }

  function add(object: Object3D, parent?: Twin<Note>): Twin<Note> {
    const twin: Twin<Note> = {
      object,
      parent,
      children: [],
      moves: 0,
      note: undefined,
      isLeftOut: leftOut.has(object),
      pose: Number.NaN,
      parentMoves: Number.NaN,
      moment: -1,
      slot: all.length,
    };
    all.push(twin);
    twins.set(object, twin);
    visit(twin);
    return twin;
  }

  function empty(twin: Twin<Note>): void {
    for (const child of twin.children.splice(0)) drop(child);
    listener.lose(twin);
  }

  function drop(twin: Twin<Note>): void {
    empty(twin);
    // The gap is filled so that what this round has yet to look at stays ahead of `next`.
    let gap = twin.slot;
    if (gap < next) {
      all[gap] = all[--next];
      all[gap].slot = gap;
      gap = next;
    }
    const last = all.pop() as Twin<Note>;
    if (gap < all.length) all[gap] = Object.assign(last, { slot: gap });
    if (twins.get(twin.object) === twin) twins.delete(twin.object);
  }

  function visit(twin: Twin<Note>): void {
    if (twin.isLeftOut) return;
    freshen(twin);
    listener.see(twin);
    const { children } = twin.object;
    let isSame = children.length === twin.children.length;
    for (let at = 0; isSame && at < children.length; at++) isSame = twin.children[at].object === children[at];
    if (isSame) return;
    const had = new Map(twin.children.map((child) => [child.object, child]));
    twin.children = children.map((child) => {
      const kept = had.get(child);
      had.delete(child);
      return kept ?? add(child, twin);
    });
    for (const child of had.values()) drop(child);
  }

  add(root);
  return {
    get size() {
      return all.length;
    },
    nextMoment: () => void moment++,
    freshen,
    look(count) {
      for (let left = Math.min(count, all.length); left > 0; left--) {
        if (next >= all.length) next = 0;
        visit(all[next++]);
      }
    },
    leaveOut(object, isLeftOut) {
      leftOut[isLeftOut ? 'add' : 'delete'](object);
      const twin = twins.get(object);
      if (!twin) return;
      twin.isLeftOut = isLeftOut;
      if (isLeftOut) empty(twin);
    },
  };
}
