// Imported on demand, by load-examiner.ts alone.
export { scan } from './scan.js';
export { seenOn, study } from './study.js';
