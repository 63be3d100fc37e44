import { type Material, type Object3D, Vector3 } from 'three';
import type { AcousticsHost } from '../../acoustics/create-acoustics.js';
import type { Vec3 } from '../../core/math.js';
import { type Ground, type NamedGround, nameGround } from '../../steps/name-ground.js';
import { numberScene } from '../../surfaces/rule-keys.js';
import { createSurfaceTable, type SurfaceOptions } from '../../surfaces/table.js';
import { createAreas } from '../areas.js';
import { createSolidLine } from '../geometry/line.js';
import { createCarriers } from './carriers.js';
import { createEntries } from './entries.js';
import type { Entry, ScenePart } from './entry.js';
import { haveFactsChanged } from './facts.js';
import { type GroundCallback, withOwnGround } from './own-ground.js';
import { dropAreas, makeParts, type PartsHost } from './parts.js';
import { createQueries, type Gather } from './queries.js';
import { Sweep } from './sweep.js';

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
  const entries = createEntries(root, (entry) => dropAreas(entry, areas));
  const carriers = createCarriers(entries.refresh);
  const now = { epoch: 0, sinceEpoch: 0, numbered: -1 };
  let rules = rulesOf(surfaces);

  function rulesOf(options: SurfaceOptions): PartsHost & { hasKeys: boolean } {
    return {
      areas,
      table: createSurfaceTable(options),
      guess: options.guess === true,
      hasKeys: usesKeys(options),
      carrierOf: (entry) => carriers.of(entry.mesh, entry.instance, entry),
    };
  }

  function check(entry: Entry): void {
    entries.refresh(entry);
    if (entry.checked === now.epoch) return;
    entry.checked = now.epoch;
    if (!haveFactsChanged(entry, rules)) return;
    if (rules.hasKeys && now.numbered !== now.epoch) numberScene(root);
    now.numbered = now.epoch;
    makeParts(entry, rules);
    haveFactsChanged(entry, rules);
    for (const part of entry.parts) if (part) named.namer.forget(part.material);
  }

  const gather: Gather = (sweep, found) => {
    const count = entries.gather(sweep, found);
    for (let at = 0; at < count; at++) check(found[at]);
    return count;
  };
  const { castLine, layers, faceAt, ...queries } = createQueries(gather);
  const castDown = ask ? withOwnGround(ask, queries.castDown, carriers, () => now.epoch) : queries.castDown;
  const around = new Sweep();
  const nearby: Entry[] = [];
  const studied = new Vector3();
  const line = createSolidLine<ScenePart>({ accepts: isFixture });

  function about(point: Vec3, metres: number): Sweep {
    around.origin.copy(point);
    return around.aim(metres);
  }

  function partsWith(material: Material): ScenePart[] {
    const found: Entry[] = [];
    entries.gather(about(studied, KIN.metres), found);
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
        return hit && { metres: hit.share * metres, normal: hit.normal };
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
      yield* entries.settle();
      for (const entry of [...entries.all()].slice(0, NAMED_AHEAD)) {
        check(entry);
        yield;
      }
    },
    leaveOut: entries.leaveOut,
    lookAround: (point) => void gather(about(point, ROOM_EDGE_METRES), nearby),
    update(seconds) {
      now.sinceEpoch += seconds;
      if (now.sinceEpoch >= EPOCH_SECONDS) [now.epoch, now.sinceEpoch] = [now.epoch + 1, 0];
      entries.update(seconds);
      carriers.update(seconds);
    },
    catchUp() {
      now.epoch++;
      entries.catchUp();
    },
    hasNamelessMesh() {
      return [...entries.all()].some(({ parts }) =>
        parts.some((part) => part && named.namer.isLookedAt(part)),
      );
    },
    setSurfaces(options) {
      named.namer.setOptions(options);
      rules = rulesOf(options);
      now.epoch++;
    },
  };
}
