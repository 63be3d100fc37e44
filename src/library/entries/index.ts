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
export type { FootDownOptions } from '../steps/footing/foot-down.js';
export type { CharacterState } from '../steps/motion/gait-driver.js';
export type { Footstep, Footsteps } from '../steps/options.js';
export type { StepKind, SurfaceSource } from '../surfaces/footstep.js';
export { type LevelRules, levelSurfaces } from '../surfaces/level-surfaces.js';
export type { LookRule, ResolvedSurface, StrokeRule, SurfaceOptions } from '../surfaces/table.js';
export type { Footwear } from '../surfaces/wearer.js';
export type { Character, CharacterEvents, CharacterOptions } from '../world/character.js';
export type { Probe, ProbeOptions } from '../world/queries/probe.js';
export type { ProbeHit } from '../world/queries/probe-hit.js';
export { PRESETS, type Preset, type PresetName } from '../world/walker/presets.js';
export type { Walker, WalkerEvents, WalkerOptions } from '../world/walker/walker.js';
export { createWorld, type World, type WorldOptions } from '../world/world.js';
