import { useContext, useLayoutEffect, useRef } from 'react';
import type { Object3D } from 'three';
import type { FollowOptions, Footsteps } from '../../steps/options.js';
import type { Footstep } from '../../surfaces/footstep.js';
import { FootstepsContext } from './context.js';

/** A ref, which may be filled late or change, or an object itself. */
export type FootstepsTarget = { readonly current: Object3D | null | undefined } | Object3D | null;

/** The options of `follow`, and a listener. */
export interface UseFootstepsOptions extends FollowOptions {
  /** A step of this object. */
  onFootstep?(step: Footstep): void;
}

const objectOf = (target: FootstepsTarget | undefined): Object3D | null | undefined =>
  target && ('current' in target ? target.current : target);

/**
 * Sounds an object's steps while the component is shown. Gives the provider's footsteps once they have opened.
 *
 * @example
 * const hero = useRef(null);
 * useFootsteps(hero, { onFootstep: (step) => console.log(step.surface) });
 */
export function useFootsteps(
  target?: FootstepsTarget,
  { onFootstep, ...options }: UseFootstepsOptions = {},
): Footsteps | undefined {
  const context = useContext(FootstepsContext);
  if (!context) throw new Error('useFootsteps needs a <Footsteps> above its component, inside the <Canvas>.');
  const { binding, footsteps } = context;
  const latest = useRef({ target, options, onFootstep });
  useLayoutEffect(() => {
    latest.current = { target, options, onFootstep };
  });
  // A layout effect, so that what Suspense has hidden is silent.
  useLayoutEffect(
    () =>
      binding.add({
        object: () => objectOf(latest.current.target),
        isAtCamera: (camera) => objectOf(latest.current.target) === camera,
        get options() {
          return latest.current.options;
        },
        onFootstep: (step) => latest.current.onFootstep?.(step),
      }),
    [binding],
  );
  return footsteps;
}
