import { Matrix4, type Mesh, type Object3D } from 'three';
import type { Vec3 } from '../../core/math.js';
import { RING_METRES } from '../../core/scheduler.js';
import type { Work } from '../../core/slices.js';
import { growBox, writeMovedBox } from '../bvh/box.js';
import type { RaySegment } from '../bvh/ray-segment.js';
import { createGrid } from './grid.js';
import { createMeshReader, type MeshReader, type MeshReaderHost } from './mesh-reader.js';
import { createPlaces, metresBetween, type Places } from './places.js';
import { createSceneTracker, hashMatrix, type SceneTracker } from './scene-tracker.js';
import { type TrackedMesh, trackMesh } from './tracked-mesh.js';

/** Where a scene's meshes are, kept up with as it changes. */
export interface TrackedMeshes extends Pick<SceneTracker<TrackedMesh>, 'all' | 'holds' | 'leaveOut'> {
  readonly reader: MeshReader;
  readonly places: Places;
  /** Whether the last round was too slow, or left far meshes for later. */
  readonly isBehind: boolean;
  /** Visits the part of the scene that is due in this frame, as far as there is time. */
  update(seconds: number, people: Iterable<Vec3>): void;
  /** Things may have moved since the last query. */
  invalidate(): void;
  /** Goes round the whole scene, with nothing left for later but queued work. */
  visitAll(): Work;
  /** Does the queued work of the meshes that may be near a point, or of all. */
  readQueued(near?: Vec3): Work;
  /** As `Grid.gather`. */
  gather(segment: RaySegment, found: TrackedMesh[]): number;
  /** Brings one mesh's place up to date, ahead of its turn, once after each `invalidate`. */
  refresh(tracked: TrackedMesh): void;
  place(tracked: TrackedMesh): void;
}

/** Every object is looked at in this time, which leaves the rest of half a second for reading it. */
const ROUND_SECONDS = 0.28;
/** A frame begins with this much of a round, in steps or in time. The rest of what is due comes after the feet. */
const FIRST = { steps: 4, milliseconds: 0.1 };
/** A small scene is looked at whole in every frame. */
const FEWEST_OBJECTS = 64;
/** Once so many new meshes have come in a frame, or it has lasted so long, those far from everyone wait. */
const ARRIVALS = { most: 64, milliseconds: 0.2 };

const matrix = new Matrix4();
const instanceMatrix = new Matrix4();
const instanceBox = [0.5, 0, 0, 0, 0, 0];

export function trackMeshes(
  root: Object3D,
  host: Omit<MeshReaderHost, 'places' | 'now'> & { onPlace(): void },
): TrackedMeshes {
  const { scheduler, matrixOf } = host;
  const grid = createGrid<TrackedMesh>();
  const places = createPlaces(matrixOf);
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = {
    seconds: 0,
    moment: 0,
    roundSeconds: 0,
    roundFrames: 0,
    arrivals: 0,
    isWaitedFor: false,
    hasSkipped: false,
  };
  const reader = createMeshReader({ ...host, places, now, onChange });
  const tracker = createSceneTracker<TrackedMesh>(root, { onAdd, onVisit, onRemove });
  let round: Work | undefined;

  function place(tracked: TrackedMesh): void {
    const { geometry, mesh, detail, box } = tracked;
    tracked.matrixHash = hashMatrix(matrixOf(mesh, matrix));
    detail?.setMatrix(matrix);
    host.onPlace();
    if (!geometry) {
      grid.remove(tracked);
      return;
    }
    const { index, instances } = geometry;
    writeMovedBox(index.bounds, matrix, box, 0);
    for (const instance of detail?.ridden ?? []) {
      const bvh = instances?.matrixAt(instance, instanceMatrix) && instances.bvhAt(instance);
      if (!bvh) continue;
      writeMovedBox(bvh.index.bounds, instanceMatrix.premultiply(matrix), instanceBox, 0);
      growBox(box, 0, instanceBox, 0);
    }
    grid.place(tracked);
  }

  function onChange(tracked: TrackedMesh): void {
    place(tracked);
    host.onChange(tracked);
  }

  function onAdd(mesh: Mesh): TrackedMesh | undefined {
    if (now.arrivals < ARRIVALS.most && !scheduler.isWithin(ARRIVALS.milliseconds)) now.arrivals = Infinity;
    const waits =
      !scheduler.isPatient && now.arrivals >= ARRIVALS.most && places.isBeyond(mesh, RING_METRES[1]);
    now.hasSkipped ||= waits;
    if (waits) return undefined;
    now.arrivals++;
    return trackMesh(mesh);
  }

  function onVisit(tracked: TrackedMesh, poseHash: number): boolean {
    if (tracked.poseHash !== poseHash && tracked.geometry) place(tracked);
    tracked.poseHash = poseHash;
    return reader.notice(tracked);
  }

  function onRemove(tracked: TrackedMesh): void {
    scheduler.cancel(tracked);
    tracked.geometry = null;
    grid.remove(tracked);
    host.onPlace();
    host.onChange(tracked);
  }

  function beginRound(): Work {
    now.hasSkipped = false;
    now.roundSeconds = now.roundFrames = 0;
    return tracker.round();
  }

  /** False when no more is due in this frame. */
  function stepRound(): boolean {
    if (!round) return false;
    if (round.next().done) round = undefined;
    const isBehind = now.hasSkipped || now.roundSeconds > 2 * ROUND_SECONDS;
    meshes.isBehind = isBehind || (meshes.isBehind && round !== undefined);
    const due = Math.max(FEWEST_OBJECTS * now.roundFrames, (tracker.size * now.roundSeconds) / ROUND_SECONDS);
    return round !== undefined && tracker.visited <= due;
  }

  function* goOn(): Work {
    while (stepRound()) yield;
  }

  const meshes: TrackedMeshes & { isBehind: boolean } = {
    reader,
    places,
    place,
    isBehind: false,
    gather: grid.gather,
    all: tracker.all,
    holds: tracker.holds,
    leaveOut: tracker.leaveOut,
    invalidate() {
      now.moment++;
    },
    update(seconds, people) {
      now.seconds += seconds;
      now.moment++;
      now.arrivals = 0;
      places.set(people);
      if (now.isWaitedFor) return;
      round ??= beginRound();
      now.roundSeconds += seconds;
      now.roundFrames++;
      for (let steps = 0; steps < FIRST.steps || scheduler.isWithin(FIRST.milliseconds); steps++)
        if (!stepRound()) return;
      scheduler.add(tracker, 0, goOn);
    },
    *visitAll() {
      round = undefined;
      now.isWaitedFor = true;
      try {
        yield* scheduler.patiently(beginRound());
        meshes.isBehind = false;
      } finally {
        now.isWaitedFor = false;
      }
    },
    readQueued: (near) =>
      scheduler.drain((key) => {
        const { box } = key as Partial<TrackedMesh>;
        return box !== undefined && !(near && metresBetween(box, near) > RING_METRES[2]);
      }),
    refresh(tracked) {
      if (tracked.moment === now.moment) return;
      tracked.moment = now.moment;
      if (hashMatrix(matrixOf(tracked.mesh, matrix)) !== tracked.matrixHash) place(tracked);
    },
  };
  return meshes;
}
