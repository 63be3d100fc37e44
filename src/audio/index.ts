export type { Quat } from '../core/math.js';
export type { Random } from '../core/random.js';
export type { Bus, BusControls } from './buses.js';
export { type AudioOptions, createAudio } from './create-audio.js';
export type { AudioEvents, FootstepAudio } from './footstep-audio.js';
export type { PlayOptions, SoundHandle, StepOptions } from './play-options.js';
export {
  createRandomizer,
  type Draw,
  type Randomizer,
  type RandomizerOptions,
  type Range,
} from './randomizer.js';
