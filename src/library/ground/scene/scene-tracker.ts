import { Matrix4, type Object3D } from 'three';
import { keepsWorldMatrix, worldMatrixOf } from '../geometry/world-matrix.js';

/** What was last seen of one object. */
export interface TrackedNode<Data> {
  readonly object: Object3D;
  readonly parent: TrackedNode<Data> | undefined;
  children: TrackedNode<Data>[];
  /** Rises whenever its place in the world changes. */
  poseVersion: number;
  data: Data | undefined;
  isLeftOut: boolean;
  poseHash: number;
  parentVersion: number;
  moment: number;
  slot: number;
}

export interface SceneTrackerListener<Data> {
  /** It has come, or its turn to be looked at has. Its `matrixWorld` is up to date. */
  onVisit(node: TrackedNode<Data>): void;
  onRemove(node: TrackedNode<Data>): void;
}

/** Keeps up with a scene graph that tells nobody of its changes, by looking at a part of it at a time. */
export interface SceneTracker<Data> {
  readonly size: number;
  /** Objects may have moved since their world matrices were last brought up to date. */
  invalidate(): void;
  /** Brings an object's `matrixWorld` up to date, once after each `invalidate`. */
  updateWorldMatrix(node: TrackedNode<Data>): void;
  /** Visits the next `count` objects. */
  visitNext(count: number): void;
  /** Sets whether an object, and all under it, is left out. */
  leaveOut(object: Object3D, isLeftOut: boolean): void;
}

const above = new Matrix4();
const WEIGHTS = Array.from({ length: 16 }, (_, at) => Math.sqrt(at + 2.1));

function hashMatrix({ elements }: Matrix4): number {
  let sum = 0;
  for (let at = 0; at < 16; at++) sum += WEIGHTS[at] * elements[at];
  return sum;
}

/** One number that any real move changes. */
function hashPose(object: Object3D): number {
  if (!object.matrixWorldAutoUpdate) return hashMatrix(object.matrixWorld);
  if (!object.matrixAutoUpdate) return hashMatrix(object.matrix);
  const { position: p, quaternion: q, scale: s } = object;
  const turn = 1.091 * q.x + 1.303 * q.y + 1.523 * q.z + 1.709 * q.w;
  return p.x + Math.SQRT2 * p.y + Math.LN2 * p.z + turn + Math.E * s.x + Math.PI * s.y + Math.LN10 * s.z;
}

export function createSceneTracker<Data>(
  root: Object3D,
  listener: SceneTrackerListener<Data>,
): SceneTracker<Data> {
  const all: TrackedNode<Data>[] = [];
  const nodes = new Map<Object3D, TrackedNode<Data>>();
  const leftOut = new WeakSet<Object3D>();
  let moment = 0;
  let next = 0;

  function updateWorldMatrix(node: TrackedNode<Data>): void {
    if (node.moment === moment) return;
    node.moment = moment;
    const { object, parent } = node;
    if (parent) updateWorldMatrix(parent);
    const parentVersion = parent
      ? parent.poseVersion
      : object.parent
        ? hashMatrix(worldMatrixOf(object.parent, above))
        : 0;
    const poseHash = hashPose(object);
    if (poseHash === node.poseHash && parentVersion === node.parentVersion) return;
    node.poseHash = poseHash;
    node.parentVersion = parentVersion;
    node.poseVersion++;
    if (keepsWorldMatrix(object)) return;
    // This is what three would write. Its own methods would also clear the flags that move the children.
    if (object.matrixAutoUpdate) object.updateMatrix();
    if (!object.parent) object.matrixWorld.copy(object.matrix);
    else object.matrixWorld.multiplyMatrices(parent ? object.parent.matrixWorld : above, object.matrix);
  }

  function add(object: Object3D, parent?: TrackedNode<Data>): TrackedNode<Data> {
    const node: TrackedNode<Data> = {
      object,
      parent,
      children: [],
      poseVersion: 0,
      data: undefined,
      isLeftOut: leftOut.has(object),
      poseHash: Number.NaN,
      parentVersion: Number.NaN,
      moment: -1,
      slot: all.length,
    };
    all.push(node);
    nodes.set(object, node);
    visit(node);
    return node;
  }

  function empty(node: TrackedNode<Data>): void {
    for (const child of node.children.splice(0)) drop(child);
    listener.onRemove(node);
  }

  function drop(node: TrackedNode<Data>): void {
    empty(node);
    // The gap is filled so that what this round has yet to look at stays ahead of `next`.
    let gap = node.slot;
    if (gap < next) {
      all[gap] = all[--next];
      all[gap].slot = gap;
      gap = next;
    }
    const last = all.pop() as TrackedNode<Data>;
    if (gap < all.length) all[gap] = Object.assign(last, { slot: gap });
    if (nodes.get(node.object) === node) nodes.delete(node.object);
  }

  function visit(node: TrackedNode<Data>): void {
    if (node.isLeftOut) return;
    updateWorldMatrix(node);
    listener.onVisit(node);
    const { children } = node.object;
    let isSame = children.length === node.children.length;
    for (let at = 0; isSame && at < children.length; at++) isSame = node.children[at].object === children[at];
    if (isSame) return;
    const had = new Map(node.children.map((child) => [child.object, child]));
    node.children = children.map((child) => {
      const kept = had.get(child);
      had.delete(child);
      return kept ?? add(child, node);
    });
    for (const child of had.values()) drop(child);
  }

  add(root);
  return {
    get size() {
      return all.length;
    },
    invalidate() {
      moment++;
    },
    updateWorldMatrix,
    visitNext(count) {
      for (let left = Math.min(count, all.length); left > 0; left--) {
        if (next >= all.length) next = 0;
        visit(all[next++]);
      }
    },
    leaveOut(object, isLeftOut) {
      leftOut[isLeftOut ? 'add' : 'delete'](object);
      const node = nodes.get(object);
      if (!node) return;
      node.isLeftOut = isLeftOut;
      if (isLeftOut) empty(node);
    },
  };
}
