import type { Explanation, FollowOptions } from '../../steps/options.js';
import {
  createFollowerSync,
  type FollowerHandle,
  type FollowerSync,
  type FollowTarget,
} from '../follower-sync.js';
import type { SystemInstance } from './system.js';
import type { AFrameInstance } from './types.js';

/** The options of `follow`. A-Frame's own types have no "not given", so each is text that is blank by default. */
const BLANK = { default: '' };
const SCHEMA = {
  feet: BLANK,
  height: BLANK,
  own: BLANK,
  tracked: BLANK,
  inPlace: BLANK,
  footwear: BLANK,
  weight: BLANK,
  up: BLANK,
  animated: BLANK,
  enabled: BLANK,
  grounded: BLANK,
  velocity: BLANK,
  gait: BLANK,
  volume: BLANK,
};
// The type checker names any option that `follow` gains and this lacks. The system gives `xr`.
const OPTIONS = Object.keys(SCHEMA satisfies Record<Exclude<keyof FollowOptions, 'xr'>, unknown>);

function parse(name: string, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.trim();
  if (text === '') return undefined;
  if (text === 'true' || text === 'false') return text === 'true';
  if (name === 'feet') return text.split(',').map((bone) => bone.trim());
  if (name === 'up' || name === 'velocity') {
    const [x, y, z] = text.split(/[\s,]+/).map(Number);
    return { x, y, z };
  }
  return Number.isNaN(Number(text)) ? text : Number(text);
}

/** `el.components.footsteps`. */
export interface FootstepsComponent extends FollowerHandle {
  /** Takes the place of the attribute's `up`. It is read on every frame, so it may be mutated. */
  up?: FollowOptions['up'];
}

interface ComponentInstance extends AFrameInstance<Record<string, unknown>>, FootstepsComponent {
  /** What the attribute says. */
  options: FollowOptions;
  target: FollowTarget;
  sync: FollowerSync;
  stop: (() => void) | undefined;
}

function stop(this: ComponentInstance): void {
  this.stop?.();
  this.stop = undefined;
}

/** The `footsteps` attribute of an entity: a character, a camera or its rig. */
export const footstepsComponent = {
  schema: Object.fromEntries(OPTIONS.map((name) => [name, { ...BLANK }])),

  init(this: ComponentInstance): void {
    const { el } = this;
    const optionsNow = (): FollowOptions => (this.up ? { ...this.options, up: this.up } : this.options);
    this.target = {
      // A headset moves the entity, and not the camera in it.
      object: (isHead) => (isHead ? el.object3D : (el.getObject3D('camera') ?? el.object3D)),
      isAtCamera: (camera) => camera === el.getObject3D('camera'),
      get options() {
        return optionsNow();
      },
      onFootstep: (step) => el.emit('footstep', step),
    };
    this.sync = createFollowerSync(this.target);
    // A-Frame copies the members of a definition by value, so a getter cannot be one.
    Object.defineProperty(this, 'follower', { get: () => this.sync.follower, configurable: true });
  },

  explain(this: ComponentInstance): Explanation {
    return this.sync?.explain() ?? { text: 'Its entity has not loaded yet.' };
  },

  update(this: ComponentInstance): void {
    const entries = OPTIONS.map((name) => [name, parse(name, this.data[name])]);
    this.options = Object.fromEntries(entries) as FollowOptions;
  },

  play(this: ComponentInstance): void {
    const { el } = this;
    const { userData } = el.object3D;
    const unfollow = (el.sceneEl.systems.footsteps as SystemInstance).add(this.sync);
    // A cursor or a gun hangs beside the camera that is followed, and is no ground either.
    const isTagged = el.hasAttribute('camera') && userData.body === undefined;
    if (isTagged) userData.body = 'none';
    this.stop = () => {
      unfollow();
      if (isTagged) delete userData.body;
    };
  },

  pause: stop,
  remove: stop,
};

/** The `surface` attribute: a tag on the entity, and so on all that it holds or will load. */
export const surfaceComponent = {
  schema: { default: '' },

  update(this: AFrameInstance<string>): void {
    this.el.object3D.userData.surface = this.data;
  },

  remove(this: AFrameInstance<string>): void {
    delete this.el.object3D.userData.surface;
  },
};
