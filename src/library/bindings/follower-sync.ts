import type { Object3D } from 'three';
import type { Follower, FollowOptions, Footsteps } from '../steps/options.js';
import type { Footstep } from '../surfaces/footstep.js';
import { WEIGHT } from '../surfaces/wearer.js';
import { isSameValue } from './same-value.js';

/** Something that a framework wants followed. It is read every frame, so any member may change at any time. */
export interface FollowTarget {
  /** `isHead` is whether a headset moves it. Nothing is followed while this returns no object. */
  object(isHead: boolean): Object3D | null | undefined;
  /** Whether `object` has the pose of `camera`. */
  isAtCamera(camera: Object3D): boolean;
  options: FollowOptions;
  onFootstep(step: Footstep): void;
}

export interface FollowerSync {
  /** Follows again if the target has changed. `head` is the camera that a headset moves. Bad options throw only once. */
  update(footsteps: Footsteps, head: Object3D | undefined, xr: FollowOptions['xr']): void;
  release(): void;
}

const withoutOutfit = (options?: FollowOptions): FollowOptions => ({
  ...options,
  footwear: undefined,
  weight: undefined,
});

/** Keeps one follower in sync with a target. */
export function createFollowerSync(target: FollowTarget): FollowerSync {
  let applied: { object?: Object3D; options?: FollowOptions; isHead?: boolean } = {};
  let follower: Follower | undefined;

  function release(): void {
    follower?.dispose();
    follower = undefined;
    applied = {};
  }

  return {
    update(footsteps, head, xr) {
      const isHead = head !== undefined && target.isAtCamera(head);
      const object = target.object(isHead) ?? undefined;
      const { options } = target;
      const isSame = object === applied.object && isHead === applied.isHead;
      const before = applied.options;
      applied.options = options;
      if (isSame && isSameValue(options, before)) return;
      // A change of shoes must not break the stride.
      if (isSame && follower && isSameValue(withoutOutfit(options), withoutOutfit(before))) {
        const { footwear = 'shoes', weight = WEIGHT.usual } = options;
        Object.assign(follower, { footwear, weight });
        return;
      }
      release();
      applied = { object, options, isHead };
      if (!object) return;
      const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
      follower = footsteps.follow(object, { ...(isHead && { tracked: true, xr }), ...given });
      follower.on('footstep', (step) => target.onFootstep(step));
    },
    release,
  };
}
