export {
  createRandomizer,
  type Draw,
  type Randomizer,
  type RandomizerOptions,
  type Range,
} from '../audio/bank/randomizer.js';
export { type AudioOptions, createAudio } from '../audio/create-audio.js';
export type { AudioEvents, FootstepAudio } from '../audio/footstep-audio.js';
export type { Bus, BusControls } from '../audio/mixer/buses.js';
export type { PlayOptions, SoundHandle, StepOptions } from '../audio/play-options.js';
export type { Quat } from '../core/math.js';
export type { Random } from '../core/random.js';
