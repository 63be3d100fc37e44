import { type Material, type Object3D, Vector3 } from 'three';
import type { AcousticsHost } from '../../acoustics/create-acoustics.js';
import type { Vec3 } from '../../core/math.js';
import { type Ground, type NamedGround, nameGround } from '../../steps/name-ground.js';
import { numberScene } from '../../surfaces/rule-keys.js';
import { createSurfaceTable, type SurfaceOptions } from '../../surfaces/table.js';
import { createAreas } from '../areas.js';
import { createSolidLine } from '../geometry/line.js';
import { createCarriers } from './carriers.js';
import { type GroundCallback, withOwnGround } from './own-ground.js';
import { dropAreas, makeParts, type PartsHost } from './parts.js';
import { createQueries, type Gather } from './queries.js';
import { RaySegment } from './ray-segment.js';
import { updateSignature } from './signature.js';
import type { ScenePart, TrackedMesh } from './tracked-mesh.js';
import { trackMeshes } from './tracked-meshes.js';

/** A three.js scene as ground, whatever happens to it. Only meshes that a ray comes near are ever named. */
export interface LiveGround extends NamedGround<ScenePart>, AcousticsHost<ScenePart> {
  castDown: Ground<ScenePart>['castDown'];
  /** Once a frame, before anything asks. */
  update(seconds: number): void;
  /** Before a question that comes between frames. */
  catchUp(): void;
  /** Reads the scene as it is, in short steps. */
  settle(): Generator<void>;
  /** Whether any mesh has only its look to be named by. */
  hasNamelessMesh(): boolean;
  /** Sets whether an object, and all under it, is never ground. */
  leaveOut(object: Object3D, isLeftOut: boolean): void;
  setSurfaces(surfaces: SurfaceOptions): void;
}

/** How often the tags and materials of a mesh that is being walked on are compared. */
const EPOCH_SECONDS = 0.2;
/** Meshes of one material within this distance are judged together by their look. */
const KIN = { metres: 24, most: 200 };
/** So many meshes have their roles guessed while loading, and the rest when a ray comes near. */
const NAMED_AHEAD = 2000;
const ROOM_EDGE_METRES = 0.5;

const isFixture = ({ role }: ScenePart): boolean => role === 'solid';
const usesKeys = ({ rules }: SurfaceOptions): boolean =>
  JSON.stringify(rules ?? {})
    .replace(/"color":"#/g, '')
    .includes('#');

export function createLiveGround(root: Object3D, surfaces: SurfaceOptions, ask?: GroundCallback): LiveGround {
  const areas = createAreas();
  const meshes = trackMeshes(root, (tracked) => dropAreas(tracked, areas));
  const carriers = createCarriers(meshes.refresh);
  const now = { epoch: 0, sinceEpoch: 0, numbered: -1 };
  let rules = rulesOf(surfaces);

  function rulesOf(options: SurfaceOptions): PartsHost & { hasKeys: boolean } {
    return {
      areas,
      table: createSurfaceTable(options),
      guess: options.guess === true,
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
    for (const part of tracked.parts) if (part) named.resolver.forgetMaterial(part.material);
  }

  const gather: Gather = (segment, found) => {
    const count = meshes.gather(segment, found);
    for (let at = 0; at < count; at++) check(found[at]);
    return count;
  };
  const { castLine, layers, faceAt, ...queries } = createQueries(gather);
  const castDown = ask ? withOwnGround(ask, queries.castDown, carriers, () => now.epoch) : queries.castDown;
  const around = new RaySegment();
  const nearby: TrackedMesh[] = [];
  const studied = new Vector3();
  const line = createSolidLine<ScenePart>({ accepts: isFixture });

  function about(point: Vec3, metres: number): RaySegment {
    around.origin.copy(point);
    return around.update(metres);
  }

  function partsWith(material: Material): ScenePart[] {
    const found: TrackedMesh[] = [];
    meshes.gather(about(studied, KIN.metres), found);
    const kin = found.filter(({ mesh }) => [mesh.material].flat().includes(material)).slice(0, KIN.most);
    kin.forEach(check);
    return kin.flatMap(({ parts }) => parts.find((part) => part?.material === material) ?? []);
  }

  const named = nameGround<ScenePart>(
    {
      castDown,
      layers,
      partsWith,
      findArea: areas.find,
      faceAt(part, point) {
        studied.copy(point);
        return faceAt(part, point);
      },
      sight(from, direction, metres) {
        line.target.copy(line.origin.copy(from)).addScaledVector(direction, metres);
        const hit = castLine(line);
        return hit && { metres: hit.t * metres, normal: hit.normal };
      },
    },
    surfaces,
  );

  return {
    ...named,
    areas,
    castDown,
    castLine,
    *settle() {
      yield* meshes.readPending();
      for (const tracked of [...meshes.all()].slice(0, NAMED_AHEAD)) {
        check(tracked);
        yield;
      }
    },
    leaveOut: meshes.leaveOut,
    lookAround: (point) => void gather(about(point, ROOM_EDGE_METRES), nearby),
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
    hasNamelessMesh() {
      return [...meshes.all()].some(({ parts }) =>
        parts.some((part) => part && named.resolver.usesLook(part)),
      );
    },
    setSurfaces(options) {
      named.resolver.setOptions(options);
      rules = rulesOf(options);
      now.epoch++;
    },
  };
}
