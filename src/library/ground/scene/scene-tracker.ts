import { Matrix4, type Mesh, type Object3D } from 'three';
import { isInFrozenScene, keepsWorldMatrix, worldMatrixOf } from '../geometry/world-matrix.js';

/** The tracker's notes on a mesh. */
export interface TrackedNode<Node> {
  readonly mesh: Mesh;
  /** The last round that met it. */
  round: number;
  /** Another with its id, from a second copy of three. */
  next: Node | undefined;
}

export interface SceneTrackerListener<Node> {
  /** A mesh has come. Undefined leaves it for a later round. */
  onAdd(mesh: Mesh): Node | undefined;
  /** Its turn has come. Any move in the world changes `poseHash`. True if that took more than a glance. */
  onVisit(node: Node, poseHash: number): boolean;
  onRemove(node: Node): void;
}

/** Keeps up with a scene graph that tells nobody of its changes, by going round it a little at a time. */
export interface SceneTracker<Node> {
  /** Objects: how many the last round met or this one has found, and how many this one has visited. */
  readonly size: number;
  readonly visited: number;
  /** Goes round once, in short steps. The graph may change between them. */
  round(): Generator<void>;
  all(): Iterable<Node>;
  /** Whether an object is under the root, and not left out. */
  holds(object: Object3D): boolean;
  /** Sets whether an object, and all under it, is left out. */
  leaveOut(object: Object3D, isLeftOut: boolean): void;
}

const OBJECTS_BETWEEN_PAUSES = 64;
/** Nodes are kept in pages by their meshes' ids, since a `Map` of them all would stall whenever it grew. */
const PAGE_BITS = 8;
const PAGE_MASK = 2 ** PAGE_BITS - 1;
const WEIGHTS = Array.from({ length: 16 }, (_, at) => Math.sqrt(at + 2.1));
const above = new Matrix4();

export function hashMatrix({ elements }: Matrix4): number {
  let sum = 0;
  for (let at = 0; at < 16; at++) sum += WEIGHTS[at] * elements[at];
  return sum;
}

/** One number that any real move changes. */
function hashPose(object: Object3D, isFrozen: boolean): number {
  const kept = isFrozen || keepsWorldMatrix(object) ? hashMatrix(object.matrixWorld) : 0;
  if (!object.matrixAutoUpdate) return kept + hashMatrix(object.matrix);
  const { position: p, quaternion: q, scale: s } = object;
  const turn = 1.091 * q.x + 1.303 * q.y + 1.523 * q.z + 1.709 * q.w;
  return (
    kept + p.x + Math.SQRT2 * p.y + Math.LN2 * p.z + turn + Math.E * s.x + Math.PI * s.y + Math.LN10 * s.z
  );
}

export function createSceneTracker<Node extends TrackedNode<Node>>(
  root: Object3D,
  listener: SceneTrackerListener<Node>,
): SceneTracker<Node> {
  const pages = new Map<number, (Node | undefined)[]>();
  const leftOut = new WeakSet<Object3D>();
  const count = { rounds: 0, nodes: 0 };

  function nodeOf(mesh: Mesh): Node | undefined {
    let page = pages.get(mesh.id >> PAGE_BITS);
    let node = page?.[mesh.id & PAGE_MASK];
    while (node && node.mesh !== mesh) node = node.next;
    if (node) return node;
    node = listener.onAdd(mesh);
    if (!node) return undefined;
    if (!page) {
      page = new Array(PAGE_MASK + 1).fill(undefined);
      pages.set(mesh.id >> PAGE_BITS, page);
    }
    node.next = page[mesh.id & PAGE_MASK];
    page[mesh.id & PAGE_MASK] = node;
    count.nodes++;
    return node;
  }

  function holds(object: Object3D): boolean {
    for (let each: Object3D | null = object; each && !leftOut.has(each); each = each.parent)
      if (each === root) return true;
    return false;
  }

  /** Gives what is left of a chain without the meshes that have gone. */
  function prune(node: Node | undefined): Node | undefined {
    if (!node) return undefined;
    node.next = prune(node.next);
    // A round misses a mesh whose elder sibling is removed meanwhile.
    if (node.round === count.rounds || holds(node.mesh)) return node;
    count.nodes--;
    listener.onRemove(node);
    return node.next;
  }

  function* sweep(): Generator<void> {
    for (const [key, page] of pages) {
      for (let at = 0; at <= PAGE_MASK; at++) {
        page[at] = prune(page[at]);
        if (at % OBJECTS_BETWEEN_PAUSES === 0 && count.nodes > OBJECTS_BETWEEN_PAUSES) yield;
      }
      if (!page.some(Boolean)) pages.delete(key);
    }
  }

  const tracker = {
    size: 0,
    visited: 0,
    holds,
    *round(): Generator<void> {
      const round = ++count.rounds;
      const isFrozen = isInFrozenScene(root);
      const hash = hashMatrix(worldMatrixOf(root.parent, above));
      const path = [{ children: [root], next: 0, hash }];
      let found = 1;
      let met = 0;
      tracker.visited = 0;
      for (let level = path[0]; path.length > 0; level = path[path.length - 1]) {
        const object = level.children[level.next++];
        if (!object) {
          if (level.next >= level.children.length) path.pop();
          continue;
        }
        let isSlow = false;
        if (!leftOut.has(object)) {
          const poseHash = 1.37 * level.hash + hashPose(object, isFrozen);
          const node = (object as Mesh).isMesh ? nodeOf(object as Mesh) : undefined;
          if (node && node.round !== round) {
            met++;
            node.round = round;
            isSlow = listener.onVisit(node, poseHash);
          }
          const { children } = object;
          if (children.length > 0) path.push({ children, next: 0, hash: poseHash });
          found += children.length;
          if (found > tracker.size) tracker.size = found;
        }
        if (++tracker.visited % OBJECTS_BETWEEN_PAUSES === 0 || isSlow) yield;
      }
      tracker.size = tracker.visited;
      if (met < count.nodes) yield* sweep();
    },
    *all(): Generator<Node> {
      for (const page of pages.values())
        for (const first of page) for (let node = first; node; node = node.next) yield node;
    },
    leaveOut(object: Object3D, isLeftOut: boolean): void {
      leftOut[isLeftOut ? 'add' : 'delete'](object);
    },
  };
  return tracker;
}
