// Imported on demand, by load-classifier.ts alone.
export { sampleFloors } from './sample-floors.js';
export { classifyFloor, segmentFloors } from './segment-floors.js';
