// The mixer and the acoustics work in metres. These are what the app sees of them.
import type { SceneAcoustics } from '../acoustics/acoustics.js';
import { estimateCacheOf } from '../acoustics/estimate-cache-of.js';
import type { AudioEvents, FootstepAudio } from '../audio/footstep-audio.js';
import type { Vec3 } from '../core/math.js';
import { changeStep } from './footing/publish-step.js';
import type { Footstep } from './options.js';
import type { Setup } from './setup.js';

/** What is missing stays so, for the check that names it. */
const scaled = <Point extends Vec3 | undefined>(point: Point, factor: number): Point =>
  (point && { x: point.x * factor, y: point.y * factor, z: point.z * factor }) as Point;

function scaleStep(step: Footstep, factor: number): Footstep {
  return changeStep(step, {
    position: scaled(step.position, factor),
    depth: step.depth && step.depth * factor,
  });
}

/** The app's own questions also wait for the whole scene, where the mixer's make do with what there is time for. */
export function acousticsIn({ unitsPerMeter, scheduler }: Setup, acoustics: SceneAcoustics): SceneAcoustics {
  if (scheduler.isAlwaysPatient) return acoustics;
  const metres = (point: Vec3): Vec3 => scaled(point, 1 / unitsPerMeter);
  const own: SceneAcoustics = {
    get reverbs() {
      return acoustics.reverbs;
    },
    roomsAt: (point) => scheduler.atOnce(() => acoustics.roomsAt(metres(point))),
    occlusion: (source, listener) =>
      scheduler.atOnce(() => acoustics.occlusion(metres(source), metres(listener))),
    decayAt: (point) => scheduler.atOnce(() => acoustics.decayAt(metres(point))),
  };
  // An app may give these to a mixer of its own.
  if (unitsPerMeter === 1) estimateCacheOf.set(own, () => estimateCacheOf.get(acoustics)?.());
  return own;
}

export function audioIn(unitsPerMeter: number, audio: FootstepAudio): FootstepAudio {
  if (unitsPerMeter === 1) return audio;
  const metres = <Point extends Vec3 | undefined>(point: Point): Point => scaled(point, 1 / unitsPerMeter);
  return Object.assign(Object.create(audio), {
    on(name, listener) {
      if (name !== 'step') return audio.on(name, listener);
      const onStep = listener as (played: AudioEvents['step']) => void;
      return audio.on('step', ({ step, clip }) => onStep({ step: scaleStep(step, unitsPerMeter), clip }));
    },
    playStep: (step, options) =>
      audio.playStep(
        typeof step === 'object' ? scaleStep(step as Footstep, 1 / unitsPerMeter) : step,
        options,
      ),
    play(name, options = {}) {
      const handle = audio.play(name, {
        ...options,
        position: metres(options.position),
        velocity: metres(options.velocity),
      });
      const { setPosition } = handle;
      handle.setPosition = (position, velocity) => setPosition(metres(position), metres(velocity));
      return handle;
    },
    setListener: (position, orientation, velocity) =>
      audio.setListener(metres(position), orientation, metres(velocity)),
  } satisfies Partial<FootstepAudio>);
}
