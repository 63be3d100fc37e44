import { register } from '../bindings/aframe/register.js';

export type { FootstepsSystem } from '../bindings/aframe/system.js';

register(globalThis);
