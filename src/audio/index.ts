export { type AudioOptions, createAudio, type FootstepAudio } from './create-audio.js';
export { createRandomizer, type Randomizer, type RandomizerOptions } from './randomizer.js';
