export type {
  Acoustics,
  BusName,
  ReverbPreset,
  RoomMix,
  RoomShare,
  SceneAcoustics,
} from '../acoustics/acoustics.js';
export type { Listenable } from '../core/events.js';
export type { Vec3 } from '../core/math.js';
export type { Character, CharacterEvents, CharacterOptions, FootDownOptions } from '../feet/character.js';
export type { CharacterState } from '../feet/tracker.js';
export type { Probe, ProbeOptions } from '../physics/queries/probe.js';
export type { ProbeHit } from '../physics/queries/probe-hit.js';
export type { Footstep, StepKind, SurfaceSource } from '../surfaces/footstep.js';
export { type LevelRules, levelSurfaces } from '../surfaces/level-surfaces.js';
export type { LookRule, ResolvedSurface, SurfaceOptions } from '../surfaces/table.js';
export type { Footwear } from '../surfaces/wearer.js';
export { PRESETS, type Preset, type PresetName } from '../walker/presets.js';
export type { Walker, WalkerEvents, WalkerOptions } from '../walker/walker.js';
export { createWorld, type World, type WorldOptions } from '../walker/world.js';
