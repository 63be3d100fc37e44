import type { Object3D } from 'three';
import { CONTROLS } from '../steps/follower/controls.js';
import type { Explanation, Follower, FollowOptions, Footstep, Footsteps } from '../steps/options.js';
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

/** What an app holds of a target. It lasts, while followers come and go. */
export interface FollowerHandle {
  /** Undefined until the first frame after the footsteps have opened. */
  readonly follower: Follower | undefined;
  /** What it stands on, or why it is silent. */
  explain(): Explanation;
}

export interface FollowerSync extends FollowerHandle {
  /** Follows again if the target has changed. `head` is the camera that a headset moves. Bad options throw only once. */
  update(footsteps: Footsteps, head: Object3D | undefined, xr: FollowOptions['xr']): void;
  release(): void;
}

/** The options that are also properties of a follower. */
const LIVE = ['footwear', 'weight', 'up', ...CONTROLS] as const;
const DEFAULTS: FollowOptions = { footwear: 'shoes', weight: WEIGHT.usual };

/** The options that a follower cannot change once it is made. */
const fixedPart = (options?: FollowOptions): FollowOptions => ({
  ...options,
  ...Object.fromEntries(LIVE.map((name) => [name, undefined])),
});

const NOT_FOLLOWED = 'It is not followed now: the footsteps have not opened, or it is paused or hidden.';

/** Keeps one follower in sync with a target. */
export function createFollowerSync(target: FollowTarget): FollowerSync {
  let applied: { object?: Object3D; options?: FollowOptions; isHead?: boolean } = {};
  let follower: Follower | undefined;
  let silence = NOT_FOLLOWED;

  function release(): void {
    follower?.dispose();
    follower = undefined;
    applied = {};
    silence = NOT_FOLLOWED;
  }

  return {
    update(footsteps, head, xr) {
      const isHead = head !== undefined && target.isAtCamera(head);
      const object = target.object(isHead) ?? undefined;
      const { options } = target;
      const isSame = object === applied.object && isHead === applied.isHead;
      const before = applied.options;
      applied.options = options;
      if (isSame && options === before) return;
      // A change of shoes, gait or gravity must not break the stride.
      if (isSame && follower && isSameValue(fixedPart(options), fixedPart(before))) {
        // Only what has changed, since the app may set the follower's own. It may also mutate the vector that it gave.
        for (const name of LIVE)
          if (options[name] !== before?.[name])
            Object.assign(follower, { [name]: options[name] ?? DEFAULTS[name] });
        return;
      }
      if (isSame && isSameValue(options, before)) return;
      release();
      applied = { object, options, isHead };
      silence = 'There is no object to follow: its ref is empty.';
      if (!object) return;
      silence = 'It could not be followed, and a warning has said why.';
      const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
      follower = footsteps.follow(object, { ...(isHead && { tracked: true, xr }), ...given });
      follower.on('footstep', (step) => target.onFootstep(step));
    },
    release,
    get follower() {
      return follower;
    },
    explain: () => follower?.explain() ?? { text: silence },
  };
}
