import { type Ref, useContext, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { Object3D } from 'three';
import type { FollowOptions, Footstep, Footsteps } from '../../steps/options.js';
import { createFollowerSync, type FollowerHandle } from '../follower-sync.js';
import { FootstepsContext } from './context.js';

/** A ref, which may be filled late or change, or an object itself. */
export type FootstepsTarget = { readonly current: Object3D | null | undefined } | Object3D | null;

/** The options of `follow`, and a listener. */
export interface UseFootstepsOptions extends Omit<FollowOptions, 'up' | 'velocity'> {
  /** As `follow` takes it, or as `[x, y, z]`. */
  up?: FollowOptions['up'] | readonly [number, number, number];
  /** Likewise. */
  velocity?: UseFootstepsOptions['up'];
  /** Receives the follower and its `explain`. */
  followerRef?: Ref<FollowerHandle>;
  /** A step of this object. */
  onFootstep?(step: Footstep): void;
}

const objectOf = (target: FootstepsTarget | undefined): Object3D | null | undefined =>
  target && ('current' in target ? target.current : target);

const toVector = (value: UseFootstepsOptions['up']): FollowOptions['up'] =>
  Array.isArray(value) ? { x: value[0], y: value[1], z: value[2] } : (value as FollowOptions['up']);

/**
 * Sounds an object's steps while the component is shown. Gives the provider's footsteps once they have opened.
 *
 * @example
 * const hero = useRef(null);
 * useFootsteps(hero, { onFootstep: (step) => console.log(step.surface) });
 */
export function useFootsteps(
  target?: FootstepsTarget,
  { onFootstep, followerRef, up, velocity, ...rest }: UseFootstepsOptions = {},
): Footsteps | undefined {
  const context = useContext(FootstepsContext);
  if (!context) throw new Error('useFootsteps needs a <Footsteps> above its component, inside the <Canvas>.');
  const { binding, footsteps } = context;
  const options = { ...rest, up: toVector(up), velocity: toVector(velocity) };
  const latest = useRef({ target, options, onFootstep });
  useLayoutEffect(() => {
    latest.current = { target, options, onFootstep };
  });
  const [sync] = useState(() =>
    createFollowerSync({
      object: () => objectOf(latest.current.target),
      isAtCamera: (camera) => objectOf(latest.current.target) === camera,
      get options() {
        return latest.current.options;
      },
      onFootstep: (step) => latest.current.onFootstep?.(step),
    }),
  );
  // A layout effect, so that what Suspense has hidden is silent.
  useLayoutEffect(() => binding.add(sync), [binding, sync]);
  useImperativeHandle(followerRef, () => sync, [sync]);
  return footsteps;
}
