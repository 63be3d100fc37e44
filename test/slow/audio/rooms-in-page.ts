// An app that stands in an untagged room.
export { BackSide, BoxGeometry, Mesh, MeshBasicMaterial, Scene } from 'three';
export { createFootsteps } from '../../../src/library/entries/steps.js';
