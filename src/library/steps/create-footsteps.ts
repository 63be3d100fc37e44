import { Matrix4, type Object3D, Vector3 } from 'three';
import { createAcoustics } from '../acoustics/create-acoustics.js';
import { checkNumber, checkObject, checkPoint } from '../core/checks.js';
import { createEmitter } from '../core/events.js';
import { unknownSurface } from '../core/files/unknown-surface.js';
import type { Vec3 } from '../core/math.js';
import { finishInSlices } from '../core/slices.js';
import { worldMatrixOf } from '../ground/geometry/world-matrix.js';
import { createLiveGround, type LiveGround } from '../ground/scene/live-ground.js';
import type { ScenePart } from '../ground/scene/tracked-mesh.js';
import { loadExaminer, loadedExaminer } from '../surfaces/looks/load-examiner.js';
import { SURFACES } from '../surfaces/names.js';
import { askedPictures } from '../surfaces/pixels/load-pictures.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import { inherit } from '../surfaces/tags.js';
import { openAudioOutput } from './audio-output.js';
import { createCrowd } from './crowd.js';
import { createFollower, type Following } from './follower.js';
import { loadByHead } from './head/load-by-head.js';
import type { Footsteps, FootstepsEvents, FootstepsOptions } from './options.js';
import { createWarnings } from './warnings.js';

/** What footprints need of a `Footsteps`. */
interface Insides {
  root: Object3D;
  ground: LiveGround;
  /** Called at the end of every update, with the time, and at disposal without. */
  frames: Set<(time?: number) => void>;
}

const insides = new WeakMap<Footsteps, Insides>();

export function insidesOf(footsteps: Footsteps): Insides {
  const found = insides.get(footsteps);
  if (!found) throw new TypeError('This needs what `await createFootsteps(scene)` gives.');
  return found;
}

const guessing = (surfaces: SurfaceOptions = {}): SurfaceOptions => ({
  ...surfaces,
  guess: surfaces.guess ?? true,
});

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
  if (options.listener) checkObject(options.listener, 'The listener of createFootsteps');
  const events = createEmitter<FootstepsEvents>();
  const { on, warn, open } = createWarnings(events);
  const ground = createLiveGround(root, guessing(options.surfaces), options.ground);
  const { resolver, stepResolver, prefetcher, castDown, findGround } = ground;
  const acoustics = createAcoustics(ground);
  const followed = new Set<Following>();
  const updateCrowd = createCrowd(followed);
  const frames: Insides['frames'] = new Set();
  const wantsAudio = options.audio !== false;
  const hasAudio = wantsAudio && typeof AudioContext !== 'undefined';
  const now = { time: 0 };
  let looks: Promise<void> | undefined;
  let isDisposed = false;

  function loadLooks(): Promise<void> {
    looks ??= loadExaminer().catch(() =>
      warn('The classifier of looks could not be fetched, so nameless floors sound as the default.'),
    );
    return looks;
  }

  async function readScene(): Promise<void> {
    // A displacement map has asked for them by now, and a splat map asks as the meshes are read.
    await askedPictures();
    await finishInSlices(ground.settle());
    await askedPictures();
    // With no sound there may be no later task in which they could arrive.
    if (!hasAudio || (resolver.options.guess && ground.hasNamelessMesh())) await loadLooks();
    // Whoever is followed is likely to start near the ears.
    const start =
      options.listener && new Vector3().setFromMatrixPosition(worldMatrixOf(options.listener, new Matrix4()));
    if (start) await finishInSlices(prefetcher.around(start) as Generator<void>);
  }

  if (wantsAudio && !hasAudio)
    warn('There is no Web Audio here, so steps are events only. `audio: false` says that you know.');
  const [audioOutput] = await Promise.all([
    hasAudio ? openAudioOutput(options, acoustics, (surface) => resolver.lineage(surface)[1]) : undefined,
    readScene(),
    // With no sound there may be no later task in which it could arrive. A tracked follower tells of a failure.
    hasAudio || loadByHead().catch(() => {}),
  ]);
  audioOutput?.audio.on('warning', warn);

  function checkAlive(): void {
    if (isDisposed) throw new Error('These footsteps have been disposed of.');
  }

  function checkSurface(surface: string): void {
    const isBuiltIn = resolver
      .lineage(surface)
      .some((name) => (SURFACES as readonly string[]).includes(name));
    if (!isBuiltIn && !audioOutput) warn(unknownSurface(surface, SURFACES));
  }

  function* people(): Generator<Vec3> {
    for (const { position } of followed)
      if (position && (audioOutput?.isNear(position) ?? true)) yield position;
  }

  function foresee(part: ScenePart, point: Vec3): void {
    if (!loadedExaminer() && resolver.usesLook(part)) void loadLooks();
    const named = audioOutput && stepResolver.surfaceAt(point);
    if (named) audioOutput.expect(named.surface);
  }

  const footsteps: Footsteps = {
    on,
    listener: options.listener,
    audio: audioOutput?.audio,
    acoustics,
    follow(object, following = {}) {
      checkAlive();
      checkObject(object, 'footsteps.follow');
      if (object === root)
        throw new RangeError('footsteps.follow needs something in the scene, and not the scene.');
      if (following.height !== undefined) checkNumber(following.height, 'The height of footsteps.follow', 0);
      if (following.xr && typeof following.xr.getFrame !== 'function')
        throw new TypeError('The xr of footsteps.follow must be `renderer.xr`.');
      const holdsEars = (): true | undefined =>
        footsteps.listener && inherit(footsteps.listener, (holder) => holder === object || undefined);
      const one = createFollower(object, following, {
        castDown,
        findGround,
        stepResolver,
        warn,
        now: () => now.time,
        heard(step) {
          checkSurface(step.surface);
          // A camera that hangs behind a character is not its head.
          const isOwn =
            following.own ?? ('isCamera' in object || following.tracked ? holdsEars() : undefined);
          audioOutput?.audio.playStep(step, { own: isOwn });
          events.emit('footstep', step);
        },
        disposed() {
          followed.delete(one);
          ground.leaveOut(
            object,
            [...followed].some(({ follower }) => follower.object === object),
          );
        },
      });
      followed.add(one);
      // Its steps are rendered ahead on whatever surfaces come to be expected.
      if (following.footwear || following.weight) void audioOutput?.audio.preload([], following);
      ground.leaveOut(object, true);
      return one.follower;
    },
    update(seconds) {
      checkAlive();
      checkNumber(seconds, 'The seconds of footsteps.update', 0);
      open();
      const { listener } = footsteps;
      audioOutput?.listenFrom(listener, listener ? undefined : followed.values().next().value?.position);
      if (seconds === 0) return;
      now.time += seconds;
      ground.update(seconds);
      updateCrowd(seconds, listener);
      if (!isDisposed) prefetcher.work(seconds, people, foresee);
      for (const frame of frames) frame(now.time);
    },
    surfaceAt(point) {
      checkAlive();
      checkPoint(point, 'footsteps.surfaceAt');
      ground.catchUp();
      const named = stepResolver.surfaceAt(point);
      if (named) checkSurface(named.surface);
      if (named?.source === 'default' && resolver.options.guess) void loadLooks();
      return named;
    },
    playStep(step, stepOptions) {
      if (audioOutput) audioOutput.audio.playStep(step, stepOptions);
      else checkSurface(typeof step === 'string' ? step : step.surface);
    },
    setSurfaces: (surfaces) => ground.setSurfaces(guessing(surfaces)),
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      for (const { follower } of followed) follower.dispose();
      for (const frame of frames) frame();
      events.clear();
      audioOutput?.audio.dispose();
      ground.leaveOut(root, true);
    },
  };
  insides.set(footsteps, { root, ground, frames });
  // The caller's next lines may subscribe.
  setTimeout(open);
  return footsteps;
}
