import { Matrix4, type Object3D, Vector3 } from 'three';
import { createAcoustics } from '../acoustics/create-acoustics.js';
import { checkNumber, checkObject, checkPoint } from '../core/checks.js';
import { createEmitter } from '../core/events.js';
import { tryInBackground } from '../core/files/retries.js';
import { unknownSurface } from '../core/files/unknown-surface.js';
import type { Vec3 } from '../core/math.js';
import { runInSlices } from '../core/slices.js';
import { createWarnings } from '../core/warnings.js';
import { worldMatrixOf } from '../ground/geometry/world-matrix.js';
import type { Ground, GroundPart } from '../ground/ground.js';
import { createLiveGround } from '../ground/scene/live-ground.js';
import { loadClassifier, loadedClassifier } from '../surfaces/looks/load-classifier.js';
import { SURFACES } from '../surfaces/names.js';
import { createPrefetcher } from '../surfaces/resolver/prefetcher.js';
import { createSurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import { openAudioOutput } from './audio-output.js';
import { createCrowd } from './crowd.js';
import { type Actor, type Engine, engines } from './engine.js';
import { createFollowers } from './followers.js';
import { createFloorFinder } from './footing/floor-finder.js';
import { createStepEmitter, type StepEmitter } from './footing/step-emitter.js';
import { createStepResolver } from './footing/step-resolver.js';
import { loadByHead } from './head/load-by-head.js';
import type { Footsteps, FootstepsEvents, FootstepsOptions } from './options.js';

/** Two sums of the same steps differ by less, and no frame is so short. */
const ROUNDING_SECONDS = 1e-9;

/**
 * Footsteps for an app that has its own controller, physics and animation. The scene may change at any time.
 *
 * @example
 * const footsteps = await createFootsteps(scene, { listener: camera });
 * footsteps.follow(model);
 * footsteps.update(seconds); // once a frame
 */
export async function createFootsteps(root: Object3D, options: FootstepsOptions = {}): Promise<Footsteps> {
  checkObject(root, 'createFootsteps');
  const ground = createLiveGround(root, options.surfaces, options.ground);
  return (await createFootstepsOn(ground, options)).footsteps;
}

/** `createFootsteps` on any ground. A world gives it Rapier's. */
export async function createFootstepsOn<Part extends GroundPart>(
  ground: Ground<Part>,
  options: FootstepsOptions,
): Promise<Engine<Part>> {
  if (options.listener) checkObject(options.listener, 'The listener of createFootsteps');
  const events = createEmitter<FootstepsEvents>();
  const warnings = createWarnings();
  const warn = warnings.warnOnce;
  const resolver = createSurfaceResolver(ground, options.surfaces);
  const floors = createFloorFinder(resolver, ground.vertical);
  const stepResolver = createStepResolver(ground.castDown, resolver, floors);
  const prefetcher = createPrefetcher(resolver, ground, ground.castDown);
  const acoustics = createAcoustics({ ...ground, resolver });
  const actors = new Map<Actor, StepEmitter>();
  const updateActors = createCrowd(actors);
  const wantsAudio = options.audio !== false;
  const hasAudio = wantsAudio && typeof AudioContext !== 'undefined';
  /** The sum of the calls of `update`. A world has a clock of its own, and whichever is ahead counts. */
  const updated = { seconds: 0 };
  let looks: Promise<void> | undefined;
  const lifetime = new AbortController();
  let isDisposed = false;

  function loadLooks(): Promise<void> {
    looks ??= tryInBackground(loadClassifier, lifetime.signal, () =>
      warn(
        'The classifier of looks could not be fetched, so nameless floors sound as the default until it is.',
      ),
    );
    return looks;
  }

  async function loadGround(): Promise<void> {
    await ground.load(resolver);
    // With no sound there may be no later task in which they could arrive.
    if (!hasAudio || [...ground.parts()].some(resolver.usesLook)) await loadLooks();
    if (!options.listener) return;
    // Whoever is followed is likely to start near the ears.
    const start = new Vector3().setFromMatrixPosition(worldMatrixOf(options.listener, new Matrix4()));
    await runInSlices(prefetcher.around(start));
  }

  function checkAlive(): void {
    if (isDisposed) throw new Error('These footsteps have been disposed of.');
  }

  /** A mixer knows its bank, and gives this warning itself. */
  function checkSurface(surface: string): void {
    const isBuiltIn = resolver
      .lineage(surface)
      .some((name) => (SURFACES as readonly string[]).includes(name));
    if (!isBuiltIn && !engine.output) warn(unknownSurface(surface, SURFACES));
  }

  function* nearFeet(): Generator<Vec3> {
    for (const { position } of actors.keys())
      if (position && (engine.output?.isNear(position) ?? true)) yield position;
  }

  function prefetch(part: Part, point: Vec3): void {
    if (!loadedClassifier() && resolver.usesLook(part)) void loadLooks();
    const named = engine.output && stepResolver.surfaceAt(point);
    if (named) engine.output?.expect(named.surface);
  }

  function moveEars(): void {
    engine.output?.listenFrom(footsteps.listener, actors.keys().next().value?.position);
  }

  const footsteps: Footsteps = {
    on: warnings.addTo(events),
    listener: options.listener,
    get audio() {
      return engine.output?.audio;
    },
    acoustics,
    follow(object, following = {}) {
      checkAlive();
      const follower = follow(object, following);
      follower.on('footstep', ({ surface }) => checkSurface(surface));
      return follower;
    },
    update(seconds) {
      checkAlive();
      checkNumber(seconds, 'The seconds of footsteps.update', 0);
      updated.seconds += seconds;
      engine.advanceTo(updated.seconds);
    },
    surfaceAt(point) {
      checkAlive();
      checkPoint(point, 'footsteps.surfaceAt');
      ground.catchUp?.();
      const named = stepResolver.surfaceAt(point);
      if (named) checkSurface(named.surface);
      if (named?.source === 'default' && resolver.guess) void loadLooks();
      return named;
    },
    playStep(step, stepOptions) {
      if (engine.output) engine.output.audio.playStep(step, stepOptions);
      else checkSurface(typeof step === 'string' ? step : step.surface);
    },
    setSurfaces(surfaces = {}) {
      resolver.setOptions(surfaces);
      if (!isDisposed) ground.setSurfaces(surfaces);
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      lifetime.abort();
      ground.dispose();
      for (const emitter of actors.values()) emitter.dispose();
      for (const frame of engine.frames) frame();
      events.clear();
      warnings.dispose();
      engine.output?.dispose();
    },
  };

  const engine: Engine<Part> & { time: number } = {
    footsteps,
    ground,
    resolver,
    floors,
    stepResolver,
    prefetcher,
    warn,
    signal: lifetime.signal,
    time: 0,
    frames: new Set(),
    output: undefined,
    addActor(actor) {
      const emitter = createStepEmitter(actor.stepResolver ?? stepResolver, actor.outfit, {
        onStep(step) {
          engine.output?.play(step, actor.isOwn?.());
          events.emit('footstep', step);
        },
        onDispose() {
          actors.delete(actor);
          actor.onDispose?.();
        },
      });
      actors.set(actor, emitter);
      engine.output?.expectWearer(actor.outfit);
      return emitter;
    },
    advanceTo(time) {
      warnings.open();
      moveEars();
      const seconds = time - engine.time;
      if (seconds < ROUNDING_SECONDS) return;
      engine.time = time;
      ground.update?.(seconds);
      updateActors(seconds, footsteps.listener);
      // With nothing to fetch, the prefetcher goes over known floors less often.
      const hasToFetch = engine.output || !loadedClassifier();
      if (!isDisposed) prefetcher.work(seconds, nearFeet, hasToFetch ? prefetch : undefined);
      for (const frame of engine.frames) frame(time);
    },
  };
  const follow = createFollowers(engine);
  engines.set(footsteps, engine);

  if (wantsAudio && !hasAudio)
    warn('There is no Web Audio here, so steps are events only. `audio: false` says that you know.');
  const opening = hasAudio
    ? openAudioOutput(options, acoustics, (surface) => resolver.lineage(surface)[1])
    : undefined;
  // With no sound there may be no later task in which it could arrive. A tracked follower tells of a failure.
  const headDetector = hasAudio ? undefined : loadByHead().catch(() => {});
  const [output, read] = await Promise.allSettled([opening, loadGround(), headDetector]);
  if (output.status === 'fulfilled') engine.output = output.value;
  for (const result of [read, output]) {
    if (result.status === 'fulfilled') continue;
    footsteps.dispose();
    throw result.reason;
  }
  engine.output?.audio.on('warning', warn);
  // The caller's next lines may subscribe.
  setTimeout(warnings.open);
  return engine;
}
