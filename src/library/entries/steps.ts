export { createFootsteps } from '../follow/create-footsteps.js';
export { addFootprints } from '../follow/footprints.js';
export type {
  Follower,
  FollowerEvents,
  FollowOptions,
  Footsteps,
  FootstepsEvents,
  FootstepsOptions,
} from '../follow/options.js';
export type { GroundAnswer, GroundCallback } from '../scene/own-ground.js';
export type { Footstep } from '../surfaces/footstep.js';
export type { ResolvedSurface, SurfaceOptions } from '../surfaces/table.js';
export type { Footwear } from '../surfaces/wearer.js';
