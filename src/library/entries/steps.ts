export { addFootprints } from '../effects/footprints.js';
export type { GroundAnswer, GroundCallback } from '../ground/scene/own-ground.js';
export { createFootsteps } from '../steps/create-footsteps.js';
export type { FollowerControls, FollowerGait } from '../steps/follower/controls.js';
export type { FootDownOptions } from '../steps/footing/foot-down.js';
export type { SurfaceHit } from '../steps/footing/step-resolver.js';
export type {
  Explanation,
  Follower,
  FollowerEvents,
  FollowOptions,
  Footstep,
  Footsteps,
  FootstepsEvents,
  FootstepsOptions,
  GroundIntersection,
} from '../steps/options.js';
export type { ResolvedSurface, SurfaceOptions } from '../surfaces/table.js';
export type { Footwear } from '../surfaces/wearer.js';
