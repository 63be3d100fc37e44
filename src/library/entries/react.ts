'use client';

export { Footsteps, type FootstepsProps } from '../react/provider.js';
export { type FootstepsTarget, type UseFootstepsOptions, useFootsteps } from '../react/use-footsteps.js';
