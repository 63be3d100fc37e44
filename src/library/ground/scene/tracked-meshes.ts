import { Box3, Matrix4, type Object3D } from 'three';
import { finish } from '../../core/slices.js';
import { type RaySegment, writeBox } from '../bvh/ray-segment.js';
import { createGrid } from './grid.js';
import { instanceMatrixOf, meshVersionOf, readMeshGeometry } from './mesh-geometry.js';
import { createSceneTracker, type TrackedNode } from './scene-tracker.js';
import { TrackedMesh } from './tracked-mesh.js';

/** Where a scene's meshes are, kept up with as it changes. */
export interface TrackedMeshes {
  /** Visits the part of the scene that is due in this frame. */
  update(seconds: number): void;
  /** For a question between frames: things may have moved, and if no frame has come lately, anything may have happened. */
  catchUp(): void;
  /** Reads the meshes that are waiting, in short steps. */
  readPending(): Generator<void>;
  /** As `Grid.gather`. */
  gather(segment: RaySegment, found: TrackedMesh[]): number;
  /** Brings one mesh's place up to date, ahead of its turn. */
  refresh(tracked: TrackedMesh): void;
  all(): Iterable<TrackedMesh>;
  leaveOut(object: Object3D, isLeftOut: boolean): void;
}

/** Seconds: every object is looked at in `round`, and what it has become is read by `noticed`. */
const SECONDS = { round: 0.4, noticed: 0.46, betweenReads: 0.3 };
/** A small scene is looked at whole in every frame. */
const FEWEST_OBJECTS = 64;
const READING_MILLISECONDS = 3;

const box = new Box3();
const instanceBox = new Box3();
const matrix = new Matrix4();

export function trackMeshes(root: Object3D, onLost: (tracked: TrackedMesh) => void): TrackedMeshes {
  const grid = createGrid<TrackedMesh>();
  const known = new Set<TrackedMesh>();
  const waiting = new Map<TrackedMesh, { work: ReturnType<typeof readMeshGeometry>; due: number }>();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = { seconds: 0, roundSeconds: 0, lookedAt: performance.now() };

  function place(tracked: TrackedMesh): void {
    const { geometry, mesh, ridden } = tracked;
    tracked.placed = tracked.node.poseVersion;
    if (!geometry || geometry.bounds.isEmpty()) {
      grid.remove(tracked);
      return;
    }
    box.copy(geometry.bounds);
    for (const instance of ridden ?? []) {
      const bvh = instanceMatrixOf(mesh, instance, matrix) && geometry.bvhAt(instance);
      if (bvh) box.union(instanceBox.copy(bvh.bounds).applyMatrix4(matrix));
    }
    writeBox(box.applyMatrix4(mesh.matrixWorld), tracked.box, 0);
    grid.place(tracked);
  }

  function onVisit(node: TrackedNode<TrackedMesh>): void {
    if (!node.data) {
      if (!('isMesh' in node.object)) return;
      node.data = new TrackedMesh(node);
      known.add(node.data);
    }
    const tracked = node.data;
    if (tracked.placed !== node.poseVersion) place(tracked);
    const version = tracked.mesh.geometry ? meshVersionOf(tracked.mesh) : 0;
    // What changes in every frame, such as waves, is read only now and then.
    if (
      version === tracked.version ||
      now.seconds - tracked.readAt < SECONDS.betweenReads ||
      waiting.has(tracked)
    )
      return;
    // A first reading does not hold up the second.
    tracked.readAt = Number.isNaN(tracked.version) ? -Infinity : now.seconds;
    tracked.version = version;
    waiting.set(tracked, {
      work: readMeshGeometry(tracked.mesh),
      due: now.seconds + SECONDS.noticed - now.roundSeconds,
    });
  }

  function onRemove(node: TrackedNode<TrackedMesh>): void {
    const tracked = node.data;
    if (!tracked) return;
    node.data = undefined;
    tracked.geometry = null;
    grid.remove(tracked);
    known.delete(tracked);
    waiting.delete(tracked);
    onLost(tracked);
  }

  /** One step of reading a mesh. True when that was the last. */
  function read(tracked: TrackedMesh, work: ReturnType<typeof readMeshGeometry>): boolean {
    const step = work.next();
    if (!step.done) return false;
    waiting.delete(tracked);
    tracked.geometry = step.value;
    tracked.checked = -1;
    place(tracked);
    return true;
  }

  function* readPending(): Generator<void> {
    for (const [tracked, { work }] of waiting) {
      while (waiting.has(tracked) && !read(tracked, work)) yield;
      yield;
    }
  }

  const tracker = createSceneTracker<TrackedMesh>(root, { onVisit, onRemove });
  return {
    readPending,
    gather: grid.gather,
    all: () => known,
    leaveOut: tracker.leaveOut,
    update(seconds) {
      now.seconds += seconds;
      const count = Math.max(FEWEST_OBJECTS, Math.ceil((tracker.size * seconds) / SECONDS.round));
      now.roundSeconds = seconds * Math.ceil(tracker.size / count);
      tracker.invalidate();
      tracker.visitNext(count);
      now.lookedAt = performance.now();
      if (waiting.size === 0) return;
      for (const [tracked, { work, due }] of waiting) {
        const mayGoOn = (): boolean =>
          due <= now.seconds + seconds || performance.now() - now.lookedAt < READING_MILLISECONDS;
        while (mayGoOn() && !read(tracked, work));
        if (waiting.has(tracked)) return;
      }
    },
    catchUp() {
      tracker.invalidate();
      const idle = (performance.now() - now.lookedAt) / 1000;
      if (idle < SECONDS.round) return;
      now.seconds += idle;
      tracker.visitNext(Infinity);
      finish(readPending());
      now.lookedAt = performance.now();
    },
    refresh(tracked) {
      tracker.updateWorldMatrix(tracked.node);
      if (tracked.placed !== tracked.node.poseVersion) place(tracked);
    },
  };
}
