import type { Mesh, Object3D } from 'three';
import type { SceneAcoustics } from '../acoustics/acoustics.js';
import { checkNumber, checkObject, checkPoint } from '../core/checks.js';
import { PATIENCE_MS, retries } from '../core/files/retries.js';
import type { Vec3 } from '../core/math.js';
import { createSecondsCheck, playedSecondsOf } from '../core/stall.js';
import { createGroundFinder, WALKABLE_NORMAL_Y } from '../ground/find-ground.js';
import { worldBoundsOf } from '../ground/geometry/bounds.js';
import type { PartHit } from '../ground/ground.js';
import { spanGaps } from '../ground/span.js';
import { createFootstepsOn } from '../steps/create-footsteps.js';
import type { Engine } from '../steps/engine.js';
import { createStepResolver, type SurfaceHit } from '../steps/footing/step-resolver.js';
import { FOOTSTEPS_OPTIONS, type Footsteps, type FootstepsOptions } from '../steps/options.js';
import { createSetup } from '../steps/setup.js';
import { loadClassifier } from '../surfaces/looks/load-classifier.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import { addCharacter, type Character, type CharacterOptions } from './character.js';
import { createPhysics } from './physics/create-physics.js';
import { spanTicks } from './physics/movers.js';
import type { Part } from './physics/part.js';
import type { Physics } from './physics/physics.js';
import { initRapier } from './physics/rapier.js';
import { createDownRay } from './queries/down-ray.js';
import { createLineCast } from './queries/line-cast.js';
import { createProbe, type Probe, type ProbeOptions } from './queries/probe.js';
import { createRapierGround } from './rapier-ground.js';
import { addWalker, type Walker, type WalkerHost, type WalkerOptions } from './walker/walker.js';
import { createWorldMeshes } from './world-meshes.js';

export interface WorldOptions extends Omit<FootstepsOptions, 'ground' | 'audio' | 'unitsPerMeter'> {
  /** Whether `world.footsteps` opens a mixer and sounds every step. Default: if there is a `listener`. */
  audio?: boolean;
  /** Called while the colliders are built, with the progress, rising from 0 to 1. */
  onProgress?: (progress: number) => void;
  /** Cancels the build: the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface World {
  /** The sum of all steps, in seconds. */
  readonly time: number;
  /** Its engine, whose ground is Rapier's down-ray. It hears every walker and character, and `step` updates it. */
  readonly footsteps: Footsteps;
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
  /** Runs up to ten seconds of physics, and emits footsteps. Of a step longer than a second, only the end is heard. */
  step(seconds: number): void;
  /** The ground at `point` or up to two metres below it. */
  surfaceAt(point: Vec3): SurfaceHit | null;
  /** A reusable ray, which tells what it hits and what that is made of. */
  createProbe(options?: ProbeOptions): Probe;
  /** Replaces the rules that name surfaces, from the next footstep on. */
  setSurfaces(surfaces: SurfaceOptions): void;
  /** Frees the physics, the engine, and every walker and character. Helper meshes are drawn again. */
  dispose(): void;
}

/** What a world is made of, for the sandbox. */
export interface WorldInternals {
  physics: Physics;
  engine: Engine<Part>;
  /** The part that is heard where a probe meets `part`: on a collider, the floor that it stands for. */
  heardAt(part: Part, point: Vec3, normal: Vec3): PartHit<Part>;
}

const internals = new WeakMap<World, WorldInternals>();

export function internalsOf(world: World): WorldInternals {
  return internals.get(world) as WorldInternals;
}

const MAKER = {
  name: 'createWorld',
  // Rapier is the ground, and works in metres.
  options: [
    ...FOOTSTEPS_OPTIONS.filter((key) => key !== 'ground' && key !== 'unitsPerMeter'),
    'onProgress',
    'signal',
  ],
};

/** A longer step is cut into ticks no longer than this, which keeps props and cadence steady. */
const LONGEST_TICK_SECONDS = 1 / 30;
/** No more of one step is simulated. */
const LONGEST_STEP_SECONDS = 10;

/**
 * Makes a three.js scene walkable: Rapier's bodies, walkers and probes, and a `Footsteps` that stands on them.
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
  const { onProgress, signal, audio = options.listener !== undefined } = options;
  const setup = createSetup({ ...options, audio }, MAKER, true);
  // Meshes are read once, so what reads their textures must be there first.
  await Promise.all([
    initRapier(),
    retries.keepTrying(loadClassifier, { signal: options.signal, limitMs: PATIENCE_MS }),
  ]);
  const physics = createPhysics(setup.isOnDrawnLayer);
  const meshes = createWorldMeshes(root, physics, setup, { onProgress, signal });
  const ground = createRapierGround(root, physics, meshes);
  const engine = await createFootstepsOn(ground, setup);
  const { footsteps, resolver } = engine;
  const castDown = createDownRay(physics);
  // A body also stands on hidden meshes, on a prop's hull and at wading depth. It sounds what is drawn there.
  const stepResolver = createStepResolver(castDown, resolver, engine.footing.floors);
  const host: WalkerHost = {
    physics,
    engine,
    stepResolver,
    findGround: spanGaps(createGroundFinder(castDown), castDown, () => resolver.guess || meshes.hasBaked()),
    walkers: new Map(),
    heardFrom: 0,
  };
  const checkSeconds = createSecondsCheck('world.step');
  let time = 0;

  function checkAlive(): void {
    if (physics.isDisposed) throw new Error('This world has been disposed of.');
  }

  function heardAt(part: Part, point: Vec3, normal: Vec3): PartHit<Part> {
    const isFloor = !physics.isDisposed && part.role && normal.y >= WALKABLE_NORMAL_Y;
    return isFloor ? engine.footing.floors.floorOf({ part, point }) : { part, point };
  }

  /** Puts walkers back on a mesh that has risen over them. */
  function unbury(mesh: Mesh): void {
    const risen = [...physics.parts.values()].find(({ object }) => object === mesh);
    const top = worldBoundsOf(risen?.drawn ?? mesh).max.y;
    for (const walker of host.walkers.keys()) {
      const { x, y, z } = walker.position;
      const [hit] = ground.vertical.under(x, z, top + 1, y, ({ object }) => object === mesh);
      if (hit) walker.teleport(hit.point);
    }
  }

  const world: World = {
    get time() {
      return time;
    },
    footsteps,
    acoustics: footsteps.acoustics,
    add(object) {
      checkAlive();
      checkObject(object, 'world.add');
      return meshes.add(object);
    },
    remove(object) {
      checkAlive();
      checkObject(object, 'world.remove');
      meshes.remove(object);
    },
    addWalker(walkerOptions = {}) {
      checkAlive();
      return addWalker(host, walkerOptions);
    },
    addCharacter(characterOptions = {}) {
      checkAlive();
      return addCharacter(host, characterOptions);
    },
    step(given) {
      checkAlive();
      checkNumber(given, 'The seconds of world.step', 0);
      engine.mistake = checkSeconds(given);
      const seconds = Math.min(given, engine.mistake ? playedSecondsOf(given) : LONGEST_STEP_SECONDS);
      host.heardFrom = time + (given - playedSecondsOf(given));
      time += given - seconds;
      meshes.readLateMaps(unbury);
      const ticks = Math.ceil(seconds / LONGEST_TICK_SECONDS);
      const joinTicks = ticks > 1 ? spanTicks(physics.movers) : undefined;
      // A listener may dispose of the world part-way through.
      for (let done = 0; done < ticks && !physics.isDisposed; done++) {
        time += seconds / ticks;
        physics.step(seconds / ticks);
        for (const tick of host.walkers.values()) tick(seconds / ticks, time);
      }
      joinTicks?.();
      if (!physics.isDisposed) engine.advanceTo(time);
    },
    surfaceAt(point) {
      checkAlive();
      checkPoint(point, 'world.surfaceAt');
      return engine.footing.stepResolver.surfaceAt(point);
    },
    createProbe(probeOptions) {
      checkAlive();
      return createProbe(
        {
          castLine: createLineCast(physics),
          roles: physics.roles,
          resolveHit(met, at, normal) {
            const { part, point } = heardAt(met, at, normal);
            return resolver.resolve(part, point);
          },
          now() {
            checkAlive();
            return time;
          },
        },
        probeOptions,
      );
    },
    setSurfaces: footsteps.setSurfaces,
    dispose: footsteps.dispose,
  };
  internals.set(world, { physics, engine, heardAt });
  return world;
}
