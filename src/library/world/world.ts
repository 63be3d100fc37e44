import type { Object3D } from 'three';
import type { SceneAcoustics } from '../acoustics/acoustics.js';
import { createAcoustics } from '../acoustics/create-acoustics.js';
import { checkNumber, checkObject, checkPoint } from '../core/checks.js';
import type { Vec3 } from '../core/math.js';
import { createGroundFinder, WALKABLE_NORMAL_Y } from '../ground/find-ground.js';
import { spanGaps } from '../ground/span.js';
import type { PartHit } from '../steps/footing/floor-finder.js';
import { nameGround } from '../steps/name-ground.js';
import { loadExaminer } from '../surfaces/looks/load-examiner.js';
import type { Prefetcher } from '../surfaces/resolver/prefetcher.js';
import type { SurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { numberScene } from '../surfaces/rule-keys.js';
import type { ResolvedSurface, SurfaceOptions } from '../surfaces/table.js';
import { addCharacter, type Character, type CharacterHost, type CharacterOptions } from './character.js';
import { createContents } from './contents.js';
import { createPhysics } from './physics/create-physics.js';
import type { Part } from './physics/part.js';
import type { Physics } from './physics/physics.js';
import { createDownRay } from './queries/down-ray.js';
import { createLayers } from './queries/layers.js';
import { createLineCast } from './queries/line-cast.js';
import { createNamerHost } from './queries/namer-host.js';
import { createProbe, type Probe, type ProbeOptions } from './queries/probe.js';
import type { NameHit } from './queries/probe-hit.js';
import { addWalker, type Walker, type WalkerHost, type WalkerOptions } from './walker/walker.js';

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
  readonly acoustics: SceneAcoustics;
  /**
   * Makes colliders of the meshes under `object` as they are now, in place of any that they had. Up to 50,000
   * triangles are added within the call, and more in slices. It does not add the object to your scene.
   */
  add(object: Object3D): Promise<void>;
  /** Takes out the colliders and areas under `object`. Walkers stay, and fall if they stood on it. */
  remove(object: Object3D): void;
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
  resolver: SurfaceResolver<Part>;
  prefetcher: Prefetcher<Part>;
  /** The part that is heard where a probe meets `part`: on a collider, the floor that it stands for. */
  heardAt(part: Part, point: Vec3, normal: Vec3): PartHit<Part>;
}

const insides = new WeakMap<World, WorldInsides>();

export function insidesOf(world: World): WorldInsides {
  return insides.get(world) as WorldInsides;
}

/** A longer step is cut into ticks no longer than this, which keeps props and cadence steady. */
const LONGEST_TICK_SECONDS = 1 / 30;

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
  checkObject(root, 'createWorld');
  numberScene(root);
  // `setSurfaces` may turn looks on at any time.
  const [physics] = await Promise.all([createPhysics(root, options), loadExaminer()]);
  const castDown = createDownRay(physics);
  const castLine = createLineCast(physics);
  const ground = { ...createNamerHost(physics, castLine), castDown, layers: createLayers(physics) };
  const { resolver, prefetcher, floors, stepResolver, findGround } = nameGround(ground, options.surfaces);
  const contents = createContents(root, physics, resolver);
  await contents.open({ signal: options.signal }).catch((error) => {
    physics.dispose();
    throw error;
  });
  const host: WalkerHost & CharacterHost = {
    physics,
    findGround: spanGaps(createGroundFinder(castDown), castDown, () => resolver.options.guess === true),
    stepResolver,
    now,
    walkers: new Map(),
    characters: new Map(),
  };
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

  function heardAt(part: Part, point: Vec3, normal: Vec3): PartHit<Part> {
    const isFloor = resolver.options.guess && !disposed && !part.area && normal.y >= WALKABLE_NORMAL_Y;
    return isFloor ? floors.floorOf({ part, point }) : { part, point };
  }

  function* people(): Generator<Vec3> {
    for (const { position } of host.walkers.keys()) yield position;
    for (const { position } of host.characters.values()) yield position;
  }

  const nameHit: NameHit = (met, at, normal) => {
    const { part, point } = heardAt(met, at, normal);
    return resolver.resolve(part, point);
  };

  const world: World = {
    get time() {
      return time;
    },
    acoustics: createAcoustics({
      areas: physics.areas,
      resolver,
      castLine: (line) => (disposed ? undefined : castLine(line)),
    }),
    add(object) {
      checkAlive();
      checkObject(object, 'world.add');
      return contents.add(object);
    },
    remove(object) {
      checkAlive();
      checkObject(object, 'world.remove');
      contents.remove(object);
    },
    addWalker(walkerOptions = {}) {
      checkAlive();
      return addWalker(host, walkerOptions);
    },
    addCharacter(characterOptions = {}) {
      checkAlive();
      return addCharacter({ ...host, findGround }, characterOptions);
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
      if (resolver.options.guess && !disposed) prefetcher.work(seconds, people);
    },
    surfaceAt(point) {
      checkAlive();
      checkPoint(point, 'world.surfaceAt');
      return stepResolver.surfaceAt(point);
    },
    createProbe(probeOptions) {
      checkAlive();
      return createProbe({ castLine, nameHit, roles: physics.roles, now }, probeOptions);
    },
    setSurfaces(surfaces = {}) {
      resolver.setOptions(surfaces);
      if (disposed) return;
      physics.recast(surfaces);
      contents.hideAnew();
    },
    dispose() {
      if (disposed) return;
      disposed = true;
      for (const walker of host.walkers.keys()) walker.dispose();
      for (const character of host.characters.keys()) character.dispose();
      contents.dispose();
      physics.dispose();
    },
  };
  insides.set(world, { physics, resolver, prefetcher, heardAt });
  return world;
}
