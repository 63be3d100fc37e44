import { register } from '../aframe/register.js';

export type { FootstepsSystem } from '../aframe/system.js';

register(globalThis);
