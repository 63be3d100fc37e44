import { Matrix4, type Mesh } from 'three';
import { RING_METRES, type Scheduler } from '../../core/scheduler.js';
import { inherit, ownTag, readTags } from '../../surfaces/tags.js';
import { RaySegment } from '../bvh/ray-segment.js';
import { cannotBeRead, FREED, hasFreedArrays, hasTriangles, isUntaggedCharacter } from '../can-be-ground.js';
import { hasInstances } from '../geometry/mesh-data.js';
import { isSkinned } from '../geometry/pose.js';
import { standInFor } from '../geometry/stand-in.js';
import type { MatrixOf } from '../geometry/world-matrix.js';
import { keepGeometry } from './kept-geometry.js';
import { type MeshGeometry, readMeshGeometry } from './mesh-geometry.js';
import { meshVersionOf } from './mesh-version.js';
import { type Places, writeRoughBox } from './places.js';
import type { TrackedMesh } from './tracked-mesh.js';

export interface MeshReaderHost {
  scheduler: Scheduler;
  places: Places;
  matrixOf: MatrixOf;
  /** The ground's clock, and whether someone waits for the whole scene to be read. */
  now: { readonly seconds: number; readonly isWaitedFor: boolean };
  groundFilter?(mesh: Mesh): boolean;
  warn(message: string): void;
  /** Its `geometry`, or the bounds of that, may have changed. */
  onChange(tracked: TrackedMesh): void;
}

/** Keeps each mesh's `geometry` up with the mesh: at once if that takes a glance, and otherwise nearest first. */
export interface MeshReader {
  /** Reads a mesh again if it has changed. True if there was anything to do. */
  notice(tracked: TrackedMesh): boolean;
  /** Has its index sorted, now that a ray has come. */
  sort(tracked: TrackedMesh, metres: number): void;
  /** Leaves a mesh out until it changes, and says so. */
  fail(tracked: TrackedMesh, error: unknown): void;
  /** Why a mesh could not be read, if it could not. */
  failureOf(tracked: TrackedMesh): string | undefined;
}

/** What changes in every frame, such as waves, is read only now and then. */
const SECONDS_BETWEEN_READS = 0.2;
/** An edit is first looked for in upright columns about each place. */
const COLUMNS = { reaches: [1.5, 5], metres: 200 };
/** A loader may free every geometry. */
const MOST_WARNINGS = 20;

const matrix = new Matrix4();

/** Instances that do not collide are a forest or a crowd, and would cost far more than they tell. */
const hasNoBody = (mesh: Mesh): boolean =>
  inherit(mesh, (holder) => ownTag(holder, 'body')) === 'none' && !readTags(mesh).area;

export function createMeshReader(host: MeshReaderHost): MeshReader {
  const { scheduler, places, matrixOf, now } = host;
  const failures = new WeakMap<TrackedMesh, string>();
  let warnings = 0;

  function setGeometry(tracked: TrackedMesh, geometry: MeshGeometry | null): void {
    tracked.geometry = geometry;
    tracked.isBeingRead = false;
    host.onChange(tracked);
  }

  function fail(tracked: TrackedMesh, error: unknown): void {
    const { mesh } = tracked;
    const isKnown = failures.has(tracked);
    const reason = hasTriangles(mesh) && hasFreedArrays(mesh) ? FREED : String(error);
    failures.set(tracked, reason);
    setGeometry(tracked, null);
    if (isKnown || hasNoBody(mesh) || warnings++ >= MOST_WARNINGS) return;
    host.warn(cannotBeRead(mesh, reason));
  }

  function columnsIn(mesh: Mesh): RaySegment[] {
    const toMesh = matrixOf(mesh, matrix).invert();
    return COLUMNS.reaches.flatMap((reach) =>
      places.all.map((place) => {
        const column = new RaySegment();
        column.origin.copy(place).y += COLUMNS.metres / 2;
        column.delta.y = -COLUMNS.metres;
        return new RaySegment().copyTransformed(column.update(reach), toMesh);
      }),
    );
  }

  function* isCharacter(mesh: Mesh): Generator<void, boolean> {
    const { geometry } = keepGeometry(mesh.geometry);
    yield;
    return isUntaggedCharacter(standInFor(mesh, { geometry, matrixWorld: matrixOf(mesh, new Matrix4()) }));
  }

  function* read(tracked: TrackedMesh): Generator<void> {
    const { mesh, geometry: before } = tracked;
    if (!hasTriangles(mesh) || (isSkinned(mesh) && (yield* isCharacter(mesh))))
      return setGeometry(tracked, null);
    const geometry = yield* readMeshGeometry(mesh, before);
    const { index } = geometry;
    const isNear = (): boolean => places.metresTo(tracked.box) <= RING_METRES[1];
    if (index === before?.index) {
      setGeometry(tracked, geometry);
      if (index.needsSort && isNear()) yield* index.sort();
      for (const _ of index.fit(() => columnsIn(mesh))) yield host.onChange(tracked);
    } else {
      yield* index.fit();
      // The old geometry serves until the new one can.
      if (before && !index.isSearchable && isNear()) yield* index.sort();
    }
    setGeometry(tracked, geometry);
    if (index.needsSort && isNear()) yield* index.sort();
  }

  function* guard(tracked: TrackedMesh, work: Generator<void>): Generator<void> {
    try {
      yield* work;
    } catch (error) {
      fail(tracked, error);
    }
  }

  /** Whether the app says that a mesh is no ground, and reading it would be work. That is asked again in each round. */
  function isShelved({ mesh }: TrackedMesh): boolean {
    return host.groundFilter?.(mesh) === false || (hasInstances(mesh) && hasNoBody(mesh));
  }

  function enqueue(tracked: TrackedMesh, work: Generator<void>): void {
    if (!tracked.geometry) writeRoughBox(tracked.mesh, matrixOf(tracked.mesh, matrix), tracked.box);
    scheduler.add(tracked, places.metresTo(tracked.box), () => work);
  }

  function notice(tracked: TrackedMesh): boolean {
    const version = meshVersionOf(tracked.mesh);
    const isWaiting = tracked.isBeingRead;
    // Someone may have come nearer.
    if (isWaiting) enqueue(tracked, guard(tracked, read(tracked)));
    if (version === tracked.version || isWaiting) return isWaiting;
    if (now.seconds - tracked.readAt < SECONDS_BETWEEN_READS && !now.isWaitedFor) return false;
    const isFirst = Number.isNaN(tracked.version);
    if (!isFirst) scheduler.cancel(tracked);
    if (isShelved(tracked)) {
      tracked.version = Number.NaN;
      if (tracked.geometry) setGeometry(tracked, null);
      return true;
    }
    // A first reading does not hold up the second.
    tracked.readAt = isFirst ? -Infinity : now.seconds;
    tracked.version = version;
    tracked.isBeingRead = true;
    const work = guard(tracked, read(tracked));
    if (!work.next().done) enqueue(tracked, work);
    return true;
  }

  return {
    fail,
    failureOf: (tracked) => (tracked.geometry ? undefined : failures.get(tracked)),
    notice(tracked) {
      try {
        return notice(tracked);
      } catch (error) {
        fail(tracked, error);
        return true;
      }
    },
    sort(tracked, metres) {
      const { index } = tracked.geometry as MeshGeometry;
      scheduler.add(tracked, metres, () => guard(tracked, index.sort()));
    },
  };
}
