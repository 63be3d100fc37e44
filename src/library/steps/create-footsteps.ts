import type { Object3D } from 'three';
import { checkObject } from '../core/checks.js';
import type { Ground, GroundPart } from '../ground/ground.js';
import { createLiveGround } from '../ground/scene/live-ground.js';
import { openAudioOutput } from './audio-output.js';
import { createEngine } from './create-engine.js';
import type { Engine } from './engine.js';
import { loadByHead } from './head/load-by-head.js';
import { FOOTSTEPS_OPTIONS, type Footsteps, type FootstepsOptions } from './options.js';
import { rehearse } from './rehearse.js';
import { createSetup, type Setup } from './setup.js';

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
  const setup = createSetup(options, { name: 'createFootsteps', options: FOOTSTEPS_OPTIONS }, false);
  const { footsteps } = await createFootstepsOn(createLiveGround(root, setup), setup);
  rehearse();
  return footsteps;
}

/** `createFootsteps` on any ground. A world gives it Rapier's. */
export async function createFootstepsOn<Part extends GroundPart>(
  ground: Ground<Part>,
  setup: Setup,
): Promise<Engine<Part>> {
  const { warn, warnings } = setup;
  const engine = createEngine(ground, setup);
  const { footsteps, resolver, acoustics, lookAhead } = engine;
  const wantsAudio = setup.audio !== false;
  const hasAudio = wantsAudio && typeof AudioContext !== 'undefined';
  if (wantsAudio && !hasAudio)
    warn('There is no Web Audio here, so steps are events only. `audio: false` says that you know.');
  const opening = hasAudio
    ? openAudioOutput(setup, acoustics, (surface) => resolver.lineage(surface)[1])
    : undefined;
  // With no sound there may be no later task in which it could arrive. A tracked follower tells of a failure.
  const headDetector = hasAudio ? undefined : loadByHead().catch(() => {});
  const [output, read] = await Promise.allSettled([opening, lookAhead.load(hasAudio), headDetector]);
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
