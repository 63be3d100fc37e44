import type { Object3D } from 'three';
import type { Follower, FollowOptions, Footsteps } from '../steps/options.js';
import type { Footstep } from '../surfaces/footstep.js';
import { WEIGHT } from '../surfaces/wearer.js';
import { isSameValue } from './same-value.js';

/** Something that a framework wants followed. It is read every frame, so any part may change at any time. */
export interface Subject {
  /** `isHead` is whether a headset moves it. Nothing is followed while this gives nothing. */
  object(isHead: boolean): Object3D | null | undefined;
  /** Whether `object` has the pose of `ears`. */
  isAt(ears: Object3D): boolean;
  options: FollowOptions;
  footstep(step: Footstep): void;
}

export interface Tether {
  /** Follows afresh if the subject has changed. `head` is the camera that a headset moves. A fault is thrown once. */
  hold(footsteps: Footsteps, head: Object3D | undefined, xr: FollowOptions['xr']): void;
  release(): void;
}

const undressed = (options?: FollowOptions): FollowOptions => ({
  ...options,
  footwear: undefined,
  weight: undefined,
});

/** Keeps one follower in line with a subject. */
export function createTether(subject: Subject): Tether {
  let held: { object?: Object3D; options?: FollowOptions; isHead?: boolean } = {};
  let follower: Follower | undefined;

  function release(): void {
    follower?.dispose();
    follower = undefined;
    held = {};
  }

  return {
    hold(footsteps, head, xr) {
      const isHead = head !== undefined && subject.isAt(head);
      const object = subject.object(isHead) ?? undefined;
      const { options } = subject;
      const isSame = object === held.object && isHead === held.isHead;
      const before = held.options;
      held.options = options;
      if (isSame && isSameValue(options, before)) return;
      // A change of shoes must not break the stride.
      if (isSame && follower && isSameValue(undressed(options), undressed(before))) {
        const { footwear = 'shoes', weight = WEIGHT.usual } = options;
        Object.assign(follower, { footwear, weight });
        return;
      }
      release();
      held = { object, options, isHead };
      if (!object) return;
      const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
      follower = footsteps.follow(object, { ...(isHead && { tracked: true, xr }), ...given });
      follower.on('footstep', (step) => subject.footstep(step));
    },
    release,
  };
}
