import { type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { RING_METRES } from '../../core/scheduler.js';
import { finish, runInSlices, type Work } from '../../core/slices.js';
import { pixelReadersLoading } from '../../surfaces/pixels/load-pixel-readers.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import { numberScene } from '../../surfaces/rule-keys.js';
import { createAreas } from '../areas.js';
import { RaySegment } from '../bvh/ray-segment.js';
import type { Frame } from '../frame.js';
import { createSight } from '../geometry/line.js';
import type { Ground } from '../ground.js';
import { createCarriers } from './carriers.js';
import type { LiveGroundOptions } from './live-ground-options.js';
import { createNearby, type Nearby } from './nearby.js';
import { createOwnGround } from './own-ground.js';
import { dropParts, updateStandIn } from './parts.js';
import { createPartsUpdater } from './parts-updater.js';
import { createQueries, type Queries, type Trace } from './queries.js';
import { raycastMesh } from './raycast-mesh.js';
import type { ScenePart, TrackedMesh } from './tracked-mesh.js';
import { trackMeshes } from './tracked-meshes.js';
import { whyNotGround } from './why-not-ground.js';

/** How often the tags and materials of a mesh that is being walked on are compared. */
const EPOCH_SECONDS = 0.15;
/** With no update for so long, anything may have happened. */
const IDLE_MILLISECONDS = 400;
/** Meshes of one material within this distance are judged together by their look. */
const KIN = { metres: 24, most: 200 };
/** So many meshes have their roles guessed while loading, and the rest when a ray comes near. */
const NAMED_AHEAD = 2000;
const ROOM_EDGE_METRES = 0.5;
/** A line that is no longer is a foot's. */
const FOOT_RAY_METRES = 5;

/** A three.js scene as ground, whatever happens to it. Only meshes that a ray comes near are ever named. */
export function createLiveGround(root: Object3D, options: LiveGroundOptions): Ground<ScenePart> {
  const { scheduler, matrixOf } = options;
  const areas = createAreas(matrixOf);
  const meshes = trackMeshes(root, { ...options, onChange, onPlace: () => nearby.forget() });
  const carriers = createCarriers(matrixOf, meshes.place);
  const parts = createPartsUpdater(root, meshes, {
    ...options,
    areas,
    carrierOf: (tracked) => carriers.of(tracked.mesh, tracked.detail?.instance, tracked),
    onRenamed: (material) => resolver?.forgetMaterial(material),
  });
  const withOwnGround =
    options.ground && createOwnGround(options.ground, options.unitsPerMeter, carriers, () => parts.epoch);
  const now = { sinceEpoch: 0, lookedAt: performance.now() };
  const found: TrackedMesh[] = [];
  const around = new RaySegment();
  let resolver: SurfaceResolver<ScenePart> | undefined;

  function onChange(tracked: TrackedMesh): void {
    if (!tracked.detail) return;
    tracked.detail.checked = -1;
    if (!tracked.geometry) dropParts(tracked, areas);
    else if (tracked.geometry.kept === tracked.detail.kept) updateStandIn(tracked, tracked.detail);
  }

  const nearby: Nearby = createNearby((segment, list) => {
    const count = meshes.gather(segment, list);
    for (let at = 0; at < count; at++) parts.check(list[at]);
    return count;
  }, parts.check);
  const gather = (segment: RaySegment): number => nearby.gather(segment, found);

  const trace: Trace = (query, only) => {
    const count = only ? 1 : gather(query.segment);
    for (let at = 0; at < count; at++) {
      const tracked = only ?? found[at];
      const began = scheduler.onCost ? performance.now() : 0;
      try {
        if (scheduler.isPatient && tracked.geometry?.index.needsSort && tracked.detail?.parts.some(Boolean))
          finish(tracked.geometry.index.sort());
        if (!raycastMesh(tracked, query) || !tracked.geometry?.index.needsSort) continue;
        const isFoot = query.segment.delta.length() < FOOT_RAY_METRES;
        meshes.reader.sort(
          tracked,
          isFoot ? 0 : Math.min(RING_METRES[2], meshes.places.metresTo(tracked.box)),
        );
      } catch (error) {
        meshes.reader.fail(tracked, error);
      } finally {
        if (!scheduler.isPatient) scheduler.onCost?.(tracked, performance.now() - began);
      }
    }
  };

  function queriesIn(frame?: Frame): Queries {
    const queries = createQueries(trace, frame);
    return withOwnGround ? { ...queries, castDown: withOwnGround(queries.castDown, frame) } : queries;
  }

  function partsWith({ material, tracked }: ScenePart): ScenePart[] {
    if (!tracked) return [];
    const [low, high] = [0, 3].map((at) => new Vector3().fromArray(tracked.box, at));
    const near: TrackedMesh[] = [];
    meshes.gather(around.setAround(low.lerp(high, 0.5), KIN.metres + low.distanceTo(high)), near);
    const kin = near.filter(({ mesh }) => [mesh.material].flat().includes(material)).slice(0, KIN.most);
    for (const each of kin) parts.check(each);
    return kin.flatMap(({ detail }) => detail?.parts.find((part) => part?.material === material) ?? []);
  }

  function* warmUp(): Work {
    parts.epoch++;
    yield* meshes.visitAll();
    yield* meshes.readQueued();
    let named = 0;
    for (const tracked of meshes.all()) {
      const index = tracked.geometry?.index;
      if (!index || (named++ >= NAMED_AHEAD && !index.needsSort)) continue;
      yield scheduler.atOnce(() => parts.check(tracked));
      if (tracked.detail?.parts.some(Boolean)) yield* index.sort();
    }
    now.lookedAt = performance.now();
  }

  function* readAll(): Work {
    if (performance.now() - now.lookedAt > IDLE_MILLISECONDS) yield* meshes.visitAll();
    yield* meshes.readQueued();
    parts.epoch++;
    numberScene(root);
    for (const tracked of [...meshes.all()]) yield scheduler.atOnce(() => parts.check(tracked));
  }

  const { castLine, ...queries } = queriesIn();
  return {
    ...queries,
    root,
    areas,
    castLine,
    queriesIn,
    partsWith,
    warmUp,
    readAll,
    findArea: areas.find,
    sight: createSight(castLine, ({ isFixture }) => isFixture === true),
    parts: () =>
      [...meshes.all()].flatMap(({ detail }) => detail?.parts.filter((part) => part !== undefined) ?? []),
    async load(given) {
      resolver = given;
      // At once, since the app's next frame may free some arrays.
      await runInSlices(meshes.visitAll());
      // A displacement map has asked for them by now, and a splat map asks as the meshes are named.
      await pixelReadersLoading();
      await runInSlices(warmUp());
      await pixelReadersLoading();
    },
    update(seconds, people) {
      now.lookedAt = performance.now();
      now.sinceEpoch += seconds;
      if (now.sinceEpoch >= EPOCH_SECONDS) [parts.epoch, now.sinceEpoch] = [parts.epoch + 1, 0];
      meshes.update(seconds, people);
      carriers.update(seconds);
    },
    catchUp(point: Vec3) {
      parts.epoch++;
      meshes.invalidate();
      const isIdle = performance.now() - now.lookedAt > IDLE_MILLISECONDS;
      // Near someone, the frames keep up.
      if (!isIdle && meshes.places.all.some((place) => place.distanceTo(point) < RING_METRES[1])) return;
      if (isIdle || meshes.isBehind) finish(meshes.visitAll());
      finish(meshes.readQueued(point));
      if (isIdle) now.lookedAt = performance.now();
    },
    lookAround(point) {
      gather(around.setAround(point, ROOM_EDGE_METRES));
    },
    whyNotGround(from, to) {
      around.origin.copy(from);
      around.delta.subVectors(to, from);
      gather(around.update(0));
      return whyNotGround(around, meshes, options);
    },
    leaveOut(object, isLeftOut) {
      meshes.leaveOut(object, isLeftOut);
      parts.epoch++;
    },
    setSurfaces: parts.setSurfaces,
    dispose() {
      meshes.leaveOut(root, true);
      found.length = 0;
      finish(meshes.visitAll());
    },
  };
}
