import { register } from '../bindings/aframe/register.js';

export type { FootstepsComponent } from '../bindings/aframe/components.js';
export type { FootstepsSystem } from '../bindings/aframe/system.js';

register(globalThis);
