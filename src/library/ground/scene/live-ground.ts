import { type Material, type Object3D, Vector3 } from 'three';
import { runInSlices } from '../../core/slices.js';
import { pixelReadersLoading } from '../../surfaces/pixels/load-pixel-readers.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import { numberScene } from '../../surfaces/rule-keys.js';
import { createSurfaceTable, type SurfaceOptions } from '../../surfaces/table.js';
import { createAreas } from '../areas.js';
import { RaySegment } from '../bvh/ray-segment.js';
import { createSight } from '../geometry/line.js';
import type { Ground } from '../ground.js';
import { createCarriers } from './carriers.js';
import { type GroundCallback, withOwnGround } from './own-ground.js';
import { dropAreas, makeParts, type PartsHost } from './parts.js';
import { createQueries, type Gather } from './queries.js';
import { updateSignature } from './signature.js';
import type { ScenePart, TrackedMesh } from './tracked-mesh.js';
import { trackMeshes } from './tracked-meshes.js';

/** How often the tags and materials of a mesh that is being walked on are compared. */
const EPOCH_SECONDS = 0.2;
/** Meshes of one material within this distance are judged together by their look. */
const KIN = { metres: 24, most: 200 };
/** So many meshes have their roles guessed while loading, and the rest when a ray comes near. */
const NAMED_AHEAD = 2000;
const ROOM_EDGE_METRES = 0.5;

const usesKeys = ({ rules }: SurfaceOptions): boolean =>
  JSON.stringify(rules ?? {})
    .replace(/"color":"#/g, '')
    .includes('#');

/** A three.js scene as ground, whatever happens to it. Only meshes that a ray comes near are ever named. */
export function createLiveGround(
  root: Object3D,
  surfaces: SurfaceOptions = {},
  ask?: GroundCallback,
): Ground<ScenePart> {
  const areas = createAreas();
  const meshes = trackMeshes(root, (tracked) => dropAreas(tracked, areas));
  const carriers = createCarriers(meshes.refresh);
  const now = { epoch: 0, sinceEpoch: 0, numbered: -1 };
  let rules = rulesOf(surfaces);
  let resolver: SurfaceResolver<ScenePart> | undefined;

  function rulesOf(options: SurfaceOptions): PartsHost & { hasKeys: boolean } {
    return {
      areas,
      table: createSurfaceTable(options),
      hasKeys: usesKeys(options),
      carrierOf: (tracked) => carriers.of(tracked.mesh, tracked.instance, tracked),
    };
  }

  function check(tracked: TrackedMesh): void {
    meshes.refresh(tracked);
    if (tracked.checked === now.epoch) return;
    tracked.checked = now.epoch;
    if (!updateSignature(tracked, rules)) return;
    if (rules.hasKeys && now.numbered !== now.epoch) numberScene(root);
    now.numbered = now.epoch;
    makeParts(tracked, rules);
    updateSignature(tracked, rules);
    for (const part of tracked.parts) if (part) resolver?.forgetMaterial(part.material);
  }

  const gather: Gather = (segment, found) => {
    const count = meshes.gather(segment, found);
    for (let at = 0; at < count; at++) check(found[at]);
    return count;
  };
  const { castLine, vertical, faceAt, ...queries } = createQueries(gather);
  const castDown = ask ? withOwnGround(ask, queries.castDown, carriers, () => now.epoch) : queries.castDown;
  const around = new RaySegment();
  const nearby: TrackedMesh[] = [];
  const studied = new Vector3();

  function partsWith(material: Material): ScenePart[] {
    const found: TrackedMesh[] = [];
    meshes.gather(around.setAround(studied, KIN.metres), found);
    const kin = found.filter(({ mesh }) => [mesh.material].flat().includes(material)).slice(0, KIN.most);
    kin.forEach(check);
    return kin.flatMap(({ parts }) => parts.find((part) => part?.material === material) ?? []);
  }

  function* readAll(): Generator<void> {
    yield* meshes.readPending();
    for (const tracked of [...meshes.all()].slice(0, NAMED_AHEAD)) {
      check(tracked);
      yield;
    }
  }

  return {
    root,
    areas,
    vertical,
    castDown,
    castLine,
    partsWith,
    findArea: areas.find,
    sight: createSight(castLine, ({ isFixture }) => isFixture === true),
    faceAt(part, point) {
      studied.copy(point);
      return faceAt(part, point);
    },
    parts: () => [...meshes.all()].flatMap(({ parts }) => parts.filter((part) => part !== undefined)),
    async load(given) {
      resolver = given;
      // A displacement map has asked for them by now, and a splat map asks as the meshes are read.
      await pixelReadersLoading();
      await runInSlices(readAll());
      await pixelReadersLoading();
    },
    update(seconds) {
      now.sinceEpoch += seconds;
      if (now.sinceEpoch >= EPOCH_SECONDS) [now.epoch, now.sinceEpoch] = [now.epoch + 1, 0];
      meshes.update(seconds);
      carriers.update(seconds);
    },
    catchUp() {
      now.epoch++;
      meshes.catchUp();
    },
    lookAround(point) {
      gather(around.setAround(point, ROOM_EDGE_METRES), nearby);
    },
    leaveOut: meshes.leaveOut,
    setSurfaces(options) {
      rules = rulesOf(options);
      now.epoch++;
    },
    dispose: () => meshes.leaveOut(root, true),
  };
}
