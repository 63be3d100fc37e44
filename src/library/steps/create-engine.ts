import { Matrix4, Quaternion, Vector3 } from 'three';
import type { SceneAcoustics } from '../acoustics/acoustics.js';
import { createAcoustics } from '../acoustics/create-acoustics.js';
import { checkNumber, checkObject, checkPoint } from '../core/checks.js';
import { createEmitter } from '../core/events.js';
import { unknownSurface } from '../core/files/unknown-surface.js';
import type { Vec3 } from '../core/math.js';
import { createSecondsCheck } from '../core/stall.js';
import type { Ground, GroundPart } from '../ground/ground.js';
import { SURFACES } from '../surfaces/names.js';
import { createSurfaceResolver } from '../surfaces/resolver/surface-resolver.js';
import type { Actor } from './actor.js';
import { createCrowd } from './crowd.js';
import { type Engine, engines } from './engine.js';
import { createFollowers } from './follower/followers.js';
import { createFooting } from './footing/footing.js';
import { askAppOf } from './footing/intersection.js';
import { publishStep } from './footing/publish-step.js';
import { createStepEmitter, type StepEmitter } from './footing/step-emitter.js';
import { acousticsIn } from './in-units.js';
import { createLookAhead, type LookAhead } from './look-ahead.js';
import type { Footsteps, FootstepsEvents } from './options.js';
import { type Setup, warnOfUnknownSurfaceOptions } from './setup.js';

/** Two sums of the same steps differ by less, and no frame is so short. */
const ROUNDING_SECONDS = 1e-9;
/** A loop's first timestamp may be a little earlier than the clock that it is compared with. */
const EARLIEST_SECONDS = -0.5;
/** With no listener, the ears are this far over the first thing followed. */
const EAR_METRES = 1.6;
const UP = new Vector3(0, 1, 0);

const matrix = new Matrix4();
const scale = new Vector3();

/** An engine that has yet to read its ground, and has no sound. */
export function createEngine<Part extends GroundPart>(
  ground: Ground<Part>,
  setup: Setup,
): Engine<Part> & { lookAhead: LookAhead; acoustics: SceneAcoustics } {
  const { warnings, warn, scheduler, unitsPerMeter } = setup;
  const events = createEmitter<FootstepsEvents>();
  const resolver = createSurfaceResolver(
    ground,
    { ...setup, askApp: askAppOf(ground, setup) },
    setup.surfaces,
  );
  const acoustics = createAcoustics({ ...ground, resolver });
  const actors = new Map<Actor<Part>, StepEmitter>();
  const [ears, facing] = [new Vector3(), new Quaternion()];
  const updateActors = createCrowd(actors, ears, scheduler);
  const checkSeconds = createSecondsCheck('footsteps.update');
  /** The sum of the calls of `update`. A world has a clock of its own, and whichever is ahead counts. */
  const updated = { seconds: 0 };
  const lifetime = new AbortController();
  const { signal } = lifetime;

  function checkAlive(): void {
    if (signal.aborted) throw new Error('These footsteps have been disposed of.');
  }

  /** A mixer knows its bank, and gives this warning itself. */
  function checkSurface(surface: string): void {
    const isBuiltIn = resolver
      .lineage(surface)
      .some((name) => (SURFACES as readonly string[]).includes(name));
    if (!isBuiltIn && !engine.output) warn(unknownSurface(surface, SURFACES));
  }

  function moveEars(): void {
    const first = setup.listener ? undefined : actors.keys().next().value;
    if (setup.listener) setup.matrixOf(setup.listener, matrix).decompose(ears, facing, scale);
    else if (first) {
      ears.copy(first.position).addScaledVector(first.frame?.up ?? UP, EAR_METRES);
      if (first.frame) facing.setFromRotationMatrix(first.frame.toGround);
    }
    // A camera's pose is not finite while its scale is zero.
    if (Number.isFinite(ears.lengthSq() + facing.lengthSq())) engine.output?.listenFrom(ears, facing);
  }

  /** Followers come before the ears, which may be far from any ground. */
  function* people(): Generator<Vec3> {
    for (const { position } of actors.keys())
      if (actors.size === 1 || engine.output?.isNear(position) !== false) yield position;
    if (setup.listener) yield ears;
  }

  /** The last guard for what a scene may hold. */
  function safely(work: (seconds: number) => void, seconds: number): void {
    try {
      work(seconds);
    } catch (error) {
      warn(`Something in the scene could not be read. ${error}`);
    }
  }

  const updateGround = (seconds: number): void => ground.update?.(seconds, people());

  const footsteps: Footsteps = {
    on: warnings.addTo(events),
    get listener() {
      return setup.listener;
    },
    set listener(object) {
      if (object) checkObject(object, 'footsteps.listener');
      setup.listener = object;
    },
    get audio() {
      return engine.output?.audio;
    },
    acoustics: acousticsIn(setup, acoustics),
    follow(object, following = {}) {
      checkAlive();
      const follower = follow(object, following);
      follower.on('footstep', ({ surface }) => checkSurface(surface));
      return follower;
    },
    update(seconds) {
      checkAlive();
      const isEarly = seconds < 0 && seconds > EARLIEST_SECONDS;
      if (!isEarly) checkNumber(seconds, 'The seconds of footsteps.update', 0);
      engine.mistake = checkSeconds(seconds);
      updated.seconds += Math.max(0, seconds);
      engine.advanceTo(updated.seconds);
    },
    surfaceAt(point) {
      checkAlive();
      checkPoint(point, 'footsteps.surfaceAt');
      const place = new Vector3().copy(point).divideScalar(unitsPerMeter);
      ground.catchUp?.(place);
      const named = scheduler.atOnce(() => engine.footing.stepResolver.surfaceAt(place));
      if (named) checkSurface(named.surface);
      if (named?.source === 'default' && resolver.guess) void lookAhead.loadLooks();
      return named;
    },
    async warmUp() {
      checkAlive();
      moveEars();
      await lookAhead.warmUp();
    },
    playStep(step, stepOptions) {
      if (engine.output) engine.output.audio.playStep(step, stepOptions);
      else checkSurface(typeof step === 'string' ? step : step.surface);
    },
    setSurfaces(surfaces = {}) {
      warnOfUnknownSurfaceOptions(surfaces, warn);
      resolver.setOptions(surfaces);
      lookAhead.onNewRules();
      if (!signal.aborted) ground.setSurfaces(surfaces);
    },
    dispose() {
      if (signal.aborted) return;
      lifetime.abort();
      ground.dispose();
      scheduler.clear();
      for (const emitter of actors.values()) emitter.dispose();
      for (const frame of engine.frames) frame();
      events.clear();
      warnings.dispose();
      engine.output?.dispose();
    },
  };

  const engine: Engine<Part> & { time: number } = {
    footsteps,
    setup,
    ground,
    resolver,
    footing: createFooting(ground, resolver),
    actors,
    ears,
    signal,
    time: 0,
    mistake: undefined,
    frames: new Set(),
    output: undefined,
    addActor(actor) {
      const emitter = createStepEmitter(actor, {
        onStep(found, toes) {
          const step = publishStep(found, toes, actor, setup);
          if (!step) return undefined;
          engine.output?.play(step, actor.isOwn?.(), actor.frame?.up);
          events.emit('footstep', step);
          return step;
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
      scheduler.beginFrame();
      warnings.open();
      if (engine.mistake) warn(engine.mistake);
      moveEars();
      const seconds = time - engine.time;
      if (seconds < ROUNDING_SECONDS) return;
      engine.time = time;
      safely(updateGround, seconds);
      updateActors(seconds, setup.listener !== undefined);
      if (!signal.aborted) {
        lookAhead.update(seconds);
        safely(scheduler.run, seconds);
      }
      for (const frame of engine.frames) frame(time);
    },
  };
  const follow = createFollowers(engine);
  const lookAhead = createLookAhead(engine);
  engines.set(footsteps, engine);
  moveEars();

  return Object.assign(engine, { lookAhead, acoustics });
}
