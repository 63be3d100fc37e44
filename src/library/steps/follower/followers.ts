import type { Object3D } from 'three';
import { checkNumber, checkObject, checkPoint, warnOfUnknownOptions } from '../../core/checks.js';
import type { GroundPart } from '../../ground/ground.js';
import type { Engine } from '../engine.js';
import { FOLLOW_OPTIONS, type Follower, type FollowOptions } from '../options.js';
import { createFollower } from './follower.js';
import { createLeftOut } from './left-out.js';

function checkOptions({ height, xr, up }: FollowOptions): void {
  if (height !== undefined) checkNumber(height, 'The height of footsteps.follow', 0);
  if (up) checkPoint(up, 'The up of footsteps.follow');
  if (xr && typeof xr.getFrame !== 'function')
    throw new TypeError('The xr of footsteps.follow must be `renderer.xr`.');
}

/** Gives an engine's `follow`. */
export function createFollowers<Part extends GroundPart>(
  engine: Engine<Part>,
): (object: Object3D, options: FollowOptions) => Follower {
  const leaveOut = createLeftOut(engine.ground.leaveOut);
  return (object, options) => {
    checkObject(object, 'footsteps.follow');
    if (object === engine.ground.root)
      throw new RangeError('footsteps.follow needs something in the scene, and not the scene.');
    checkOptions(options);
    warnOfUnknownOptions(options, FOLLOW_OPTIONS, 'footsteps.follow', engine.setup.warn);
    return createFollower(object, options, engine, leaveOut);
  };
}
