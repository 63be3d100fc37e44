'use client';

export { Footsteps, type FootstepsProps } from '../bindings/react/provider.js';
export {
  type FootstepsTarget,
  type UseFootstepsOptions,
  useFootsteps,
} from '../bindings/react/use-footsteps.js';
