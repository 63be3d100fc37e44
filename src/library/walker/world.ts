import type { Object3D } from 'three';
import type { Acoustics } from '../acoustics/acoustics.js';
import { createOcclusion } from '../acoustics/occlusion.js';
import { createRooms } from '../acoustics/rooms.js';
import { checkNumber, checkPoint } from '../core/checks.js';
import type { Vec3 } from '../core/math.js';
import { runInSlices, type Work } from '../core/slices.js';
import {
  addCharacter,
  type Character,
  type CharacterHost,
  type CharacterOptions,
} from '../feet/character.js';
import { createFooting, orAfloat } from '../feet/footing.js';
import { createGroundFinder, WALKABLE_NORMAL_Y } from '../feet/ground.js';
import { spanGaps } from '../feet/span.js';
import { createUnderfoot, type Layer } from '../feet/underfoot.js';
import { countTriangles } from '../geometry/bake.js';
import { createNamer, type Namer } from '../naming/namer.js';
import { createScout, type Scout } from '../naming/scout.js';
import { createPhysics } from '../physics/create-physics.js';
import type { Part } from '../physics/part.js';
import type { Physics } from '../physics/physics.js';
import { createDownRay } from '../physics/queries/down-ray.js';
import { createLayers } from '../physics/queries/layers.js';
import { createLineCast } from '../physics/queries/line-cast.js';
import { createNamerHost } from '../physics/queries/namer-host.js';
import { createProbe, type Probe, type ProbeOptions } from '../physics/queries/probe.js';
import type { NameHit } from '../physics/queries/probe-hit.js';
import { hideHelpers } from '../surfaces/hide-helpers.js';
import { numberScene } from '../surfaces/rule-keys.js';
import type { ResolvedSurface, SurfaceOptions } from '../surfaces/table.js';
import { addWalker, type Walker, type WalkerHost, type WalkerOptions } from './walker.js';

export interface WorldOptions {
  /** The rules that name surfaces, beyond the scene's own tags and names. Default: none. */
  surfaces?: SurfaceOptions;
  /** Called while the colliders are built, with the share done, rising from 0 to 1. */
  onProgress?: (share: number) => void;
  /** Cancels the build: the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface World {
  /** The sum of all steps, in seconds. */
  readonly time: number;
  /** Its rooms and walls, for a mixer: `audio.acoustics = world.acoustics`. */
  readonly acoustics: Acoustics;
  addWalker(options?: WalkerOptions): Walker;
  /** Gives footsteps to someone that the app moves itself. */
  addCharacter(options?: CharacterOptions): Character;
  /** Runs one physics tick. Footsteps are emitted during it. */
  step(seconds: number): void;
  /** The ground at `point` or up to two metres below it. */
  surfaceAt(point: Vec3): ResolvedSurface | null;
  /** A reusable ray, which tells what it hits and what that is made of. */
  createProbe(options?: ProbeOptions): Probe;
  /** Replaces the rules that name surfaces, from the next footstep on. */
  setSurfaces(surfaces: SurfaceOptions): void;
  /** Frees the physics, and every walker and character. Helper meshes that `guess` hid are drawn again. */
  dispose(): void;
}

/** What a world is made of, for the inspector. It is no part of the library. */
export interface WorldInsides {
  physics: Physics;
  namer: Namer<Part>;
  scout: Scout<Part>;
  /** The part that is heard where a probe meets `part`: on a collider, the floor that it stands for. */
  heardAt(part: Part, point: Vec3, normal: Vec3): Layer<Part>;
}

const insides = new WeakMap<World, WorldInsides>();

export function insidesOf(world: World): WorldInsides {
  return insides.get(world) as WorldInsides;
}

/** A longer step is cut into ticks no longer than this, which keeps props and cadence steady. */
const LONGEST_TICK_SECONDS = 1 / 30;

/** A mesh of more triangles takes too long to pass over when a foot is already on it. */
const DENSE_TRIANGLES = 30_000;

function* meetParts({ parts }: Physics, namer: Namer<Part>): Work {
  const counts = new Map<Part['material'], number>();
  for (const part of new Set(parts.values())) {
    const count = (counts.get(part.material) ?? 0) + countTriangles(part.object);
    counts.set(part.material, count);
    namer.meet(part.material);
    if (count > DENSE_TRIANGLES) for (const _ of namer.study(part)) yield 1;
    yield 1;
  }
}

/**
 * Makes a three.js scene walkable. Every mesh is solid, visible or not, unless its tags say otherwise
 * or `surfaces.guess` is on.
 *
 * @example
 * const world = await createWorld(scene);
 * const walker = world.addWalker({ position: { x: 0, y: 0, z: 0 } });
 * walker.on('footstep', (step) => console.log(step.surface));
 * walker.move({ x: 1.4, z: 0 });
 * world.step(1 / 90);
 */
export async function createWorld(root: Object3D, options: WorldOptions = {}): Promise<World> {
  if (!root?.isObject3D) throw new TypeError('createWorld needs a three.js Object3D, such as `gltf.scene`.');
  numberScene(root);
  const physics = await createPhysics(root, options);
  const castDown = createDownRay(physics);
  const findGround = createGroundFinder(castDown);
  const castLine = createLineCast(physics);
  const namerHost = createNamerHost(physics, castLine);
  const namer = createNamer(namerHost, options.surfaces);
  const scout = createScout(namer, namerHost, castDown);
  if (options.surfaces?.guess) {
    await runInSlices(meetParts(physics, namer), { signal: options.signal }).catch((error) => {
      physics.dispose();
      throw error;
    });
  }
  const underfoot = createUnderfoot(namer, createLayers(physics));
  const findFooting = orAfloat(findGround, underfoot);
  const footing = createFooting(namer, castDown, findFooting, underfoot);
  const host: WalkerHost & CharacterHost = {
    physics,
    findGround: spanGaps(findGround, castDown, () => namer.options.guess === true),
    footing,
    now,
    walkers: new Map(),
    characters: new Map(),
  };
  const occlusion = createOcclusion(castLine, namer);
  let showHelpers = options.surfaces?.guess ? hideHelpers(root) : undefined;
  let time = 0;
  // Kept outside `step`, where the engine would box it anew for every walker.
  let tickSeconds = 0;
  let disposed = false;

  function checkAlive(): void {
    if (disposed) throw new Error('This world has been disposed of.');
  }

  function now(): number {
    checkAlive();
    return time;
  }

  function heardAt(part: Part, point: Vec3, normal: Vec3): Layer<Part> {
    const isFloor = namer.options.guess && !disposed && !part.area && normal.y >= WALKABLE_NORMAL_Y;
    return isFloor ? underfoot.floorOf({ part, point }) : { part, point };
  }

  function* people(): Generator<Vec3> {
    for (const { position } of host.walkers.keys()) yield position;
    for (const { position } of host.characters.values()) yield position;
  }

  const nameHit: NameHit = (met, at, normal) => {
    const { part, point } = heardAt(met, at, normal);
    return namer.name(part, point);
  };

  const world: World = {
    get time() {
      return time;
    },
    acoustics: {
      ...createRooms(physics.areas),
      // A sound may outlast its world, and then has no walls.
      occlusion: (source, listener) => (disposed ? 0 : occlusion(source, listener)),
    },
    addWalker(walkerOptions = {}) {
      checkAlive();
      return addWalker(host, walkerOptions);
    },
    addCharacter(characterOptions = {}) {
      checkAlive();
      return addCharacter({ ...host, findGround: findFooting }, characterOptions);
    },
    step(seconds) {
      checkAlive();
      checkNumber(seconds, 'The seconds of world.step', 0);
      const ticks = Math.ceil(seconds / LONGEST_TICK_SECONDS);
      // A listener may dispose of the world part-way through.
      for (let done = 0; done < ticks && !disposed; done++) {
        tickSeconds = seconds / ticks;
        time += tickSeconds;
        physics.step(tickSeconds);
        for (const tick of host.walkers.values()) tick(tickSeconds, time);
        for (const tracker of host.characters.values()) tracker.ride(tickSeconds);
      }
      for (const tracker of host.characters.values()) tracker.catchUp();
      if (namer.options.guess && !disposed) scout.work(seconds, people);
    },
    surfaceAt(point) {
      checkAlive();
      checkPoint(point, 'world.surfaceAt');
      return footing.surfaceAt(point);
    },
    createProbe(probeOptions) {
      checkAlive();
      return createProbe({ castLine, nameHit, roles: physics.roles, now }, probeOptions);
    },
    setSurfaces(surfaces = {}) {
      namer.setOptions(surfaces);
      if (disposed) return;
      physics.recast(surfaces);
      showHelpers?.();
      showHelpers = surfaces.guess ? hideHelpers(root) : undefined;
    },
    dispose() {
      if (disposed) return;
      disposed = true;
      for (const walker of host.walkers.keys()) walker.dispose();
      for (const character of host.characters.keys()) character.dispose();
      physics.dispose();
      showHelpers?.();
    },
  };
  insides.set(world, { physics, namer, scout, heardAt });
  return world;
}
