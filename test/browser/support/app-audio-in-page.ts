// What an app with sound of its own has in its page.
export { AudioListener, Object3D } from 'three';
export { openAudio } from '../../../src/library/audio/open-audio.js';
export { openBank } from '../../../src/library/audio/open-bank.js';
export { createAudio } from '../../../src/library/entries/audio.js';
