export { addFootprints } from '../effects/footprints.js';
export type { GroundAnswer, GroundCallback } from '../ground/scene/own-ground.js';
export { createFootsteps } from '../steps/create-footsteps.js';
export type {
  Follower,
  FollowerEvents,
  FollowOptions,
  Footsteps,
  FootstepsEvents,
  FootstepsOptions,
} from '../steps/options.js';
export type { Footstep } from '../surfaces/footstep.js';
export type { ResolvedSurface, SurfaceOptions } from '../surfaces/table.js';
export type { Footwear } from '../surfaces/wearer.js';
