export * as three from 'three';
export { WebGPURenderer } from 'three/webgpu';
export { drawWalk } from './draw-walk.js';
