export type { Vec3 } from './core/math.js';
export { levelSurfaces } from './level/level-surfaces.js';
export type { Probe, ProbeOptions } from './physics/probe.js';
export type { ProbeHit } from './physics/probe-hit.js';
export type { Footstep } from './surfaces/footstep.js';
export type { SurfaceOptions } from './surfaces/table.js';
export { PRESETS, type Preset, type PresetName } from './walker/presets.js';
export type { Walker, WalkerOptions } from './walker/walker.js';
export { createWorld, type World, type WorldOptions } from './walker/world.js';
