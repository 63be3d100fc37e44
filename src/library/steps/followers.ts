import type { Object3D } from 'three';
import { checkNumber, checkObject } from '../core/checks.js';
import { isUnder } from '../core/scene-graph.js';
import type { GroundPart } from '../ground/ground.js';
import { createAutoSource } from './auto-source.js';
import type { Engine } from './engine.js';
import { createOutfit } from './footing/outfit.js';
import type { Follower, FollowOptions } from './options.js';

function checkOptions({ height, xr }: FollowOptions): void {
  if (height !== undefined) checkNumber(height, 'The height of footsteps.follow', 0);
  if (xr && typeof xr.getFrame !== 'function')
    throw new TypeError('The xr of footsteps.follow must be `renderer.xr`.');
}

/** Gives an engine's `follow`. */
export function createFollowers<Part extends GroundPart>(
  engine: Engine<Part>,
): (object: Object3D, options: FollowOptions) => Follower {
  const { footsteps, ground, stepResolver } = engine;
  const followers = new Set<Follower>();

  function holdsEars(object: Object3D): true | undefined {
    return isUnder(footsteps.listener ?? null, object) || undefined;
  }

  return (object, options) => {
    checkObject(object, 'footsteps.follow');
    if (object === ground.root)
      throw new RangeError('footsteps.follow needs something in the scene, and not the scene.');
    checkOptions(options);
    const outfit = createOutfit(options);
    // A camera that hangs behind a character is not its head.
    const isHead = 'isCamera' in object || options.tracked;
    const source = createAutoSource(object, options, {
      signal: engine.signal,
      castDown: ground.castDown,
      findGround: stepResolver.findGround,
      warn: engine.warn,
      onContact: (contact, secondsAgo) => emitter.emit(contact, engine.time - secondsAgo),
      onTeleport: () => emitter.reset(),
    });
    const emitter = engine.addActor({
      outfit,
      get position() {
        return source.position;
      },
      update: source.update,
      isOwn: () => options.own ?? (isHead ? holdsEars(object) : undefined),
      onDispose() {
        followers.delete(follower);
        if (![...followers].some((other) => other.object === object)) ground.leaveOut(object, false);
      },
    });
    const follower: Follower = Object.assign(outfit, { object, on: emitter.on, dispose: emitter.dispose });
    followers.add(follower);
    ground.leaveOut(object, true);
    return follower;
  };
}
