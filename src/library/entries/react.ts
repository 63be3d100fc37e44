'use client';

export type { FollowerHandle } from '../bindings/follower-sync.js';
export { Footsteps, type FootstepsHandle, type FootstepsProps } from '../bindings/react/provider.js';
export {
  type FootstepsTarget,
  type UseFootstepsOptions,
  useFootsteps,
} from '../bindings/react/use-footsteps.js';
