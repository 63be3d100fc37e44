// The mixer and the acoustics work in metres. These are what an app with other units sees of them.
import type { SceneAcoustics } from '../acoustics/acoustics.js';
import type { AudioEvents, FootstepAudio } from '../audio/footstep-audio.js';
import type { Vec3 } from '../core/math.js';
import { changeStep } from './footing/publish-step.js';
import type { Footstep } from './options.js';

/** What is missing stays so, for the check that names it. */
const scaled = <Point extends Vec3 | undefined>(point: Point, factor: number): Point =>
  (point && { x: point.x * factor, y: point.y * factor, z: point.z * factor }) as Point;

function scaleStep(step: Footstep, factor: number): Footstep {
  return changeStep(step, {
    position: scaled(step.position, factor),
    depth: step.depth && step.depth * factor,
  });
}

export function acousticsIn(unitsPerMeter: number, acoustics: SceneAcoustics): SceneAcoustics {
  if (unitsPerMeter === 1) return acoustics;
  const metres = (point: Vec3): Vec3 => scaled(point, 1 / unitsPerMeter);
  return Object.assign(Object.create(acoustics), {
    roomsAt: (point) => acoustics.roomsAt(metres(point)),
    occlusion: (source, listener) => acoustics.occlusion(metres(source), metres(listener)),
    decayAt: (point) => acoustics.decayAt(metres(point)),
  } satisfies Partial<SceneAcoustics>);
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
