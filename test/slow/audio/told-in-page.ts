// An app that tells the engine its units and its up.
export { BoxGeometry, Group, Mesh, PerspectiveCamera, Scene, Vector3 } from 'three';
export { createFootsteps } from '../../../src/library/entries/steps.js';
