export { type AudioOptions, createAudio } from './create-audio.js';
export type { FootstepAudio } from './footstep-audio.js';
export type { PlayOptions, SoundHandle } from './play-options.js';
export { createRandomizer, type Randomizer, type RandomizerOptions } from './randomizer.js';
