// Imported on demand, by load-classifier.ts alone.
export { scoreColour } from './classify.js';
export { sampleFloors } from './sample-floors.js';
export { segmentFloors } from './segment-floors.js';
