import { type Object3D, Vector3 } from 'three';
import { createEmitter } from '../core/events.js';
import type { Footstep } from '../surfaces/footstep.js';
import { type ContactSource, type ContactSourceHost, nameOf, noGround } from './contact-source.js';
import { createOutfit } from './footing/outfit.js';
import { createStepEmitter } from './footing/step-emitter.js';
import type { StepResolver } from './footing/step-resolver.js';
import { loadByHead, loadedByHead } from './head/load-by-head.js';
import { stepByMotion } from './motion/by-motion.js';
import type { Follower, FollowerEvents, FollowOptions } from './options.js';
import { stepByBones } from './skeleton/by-bones.js';
import { hasSkeleton } from './skeleton/legs.js';

/** A follower, with what only its `Footsteps` may do to it. */
export interface Following {
  readonly follower: Follower;
  /** Undefined until the first update. */
  readonly position: Vector3 | undefined;
  update: ContactSource['update'];
}

export interface FollowerHost extends Pick<ContactSourceHost, 'castDown' | 'findGround' | 'warn'> {
  stepResolver: StepResolver;
  now(): number;
  /** Hears of each step before the follower's own listeners. */
  heard(step: Footstep): void;
  disposed(): void;
}

/** How often it is asked whether a model has arrived under the object, or has been swapped, and whether it has ground. */
const CHECK_SECONDS = 0.25;
/** This much level travel with no ground is neither a jump nor a fall. */
const ADRIFT = { checks: 4, metres: 0.05, grade: 0.5 };

/** A bone, or any leaf, that is gone when the model is. */
function landmarkOf(object: Object3D): Object3D {
  let mark = object.getObjectByProperty('isBone', true) ?? object;
  while (mark.children[0]) [mark] = mark.children;
  return mark;
}

export function createFollower(object: Object3D, options: FollowOptions, host: FollowerHost): Following {
  const { feet, height } = options;
  const events = createEmitter<FollowerEvents>();
  const outfit = createOutfit(options);
  const emitter = createStepEmitter(host.stepResolver, outfit, (step) => {
    host.heard(step);
    events.emit('footstep', step);
  });
  const lent: ContactSourceHost = {
    ...host,
    placed: emitter.dry,
    sound: (footfall, secondsAgo) => void (isDisposed || emitter.sound(footfall, host.now() - secondsAgo)),
  };
  // The arms that hang from a first-person camera are no body.
  const mayHaveBones = feet !== false && (feet !== undefined || !('isCamera' in object));
  const last = new Vector3();
  const now = { unchecked: CHECK_SECONDS, adrift: 0 };
  let byMotion: ContactSource | undefined;
  let source: ContactSource | undefined;
  let landmark: Object3D | undefined;
  let isDisposed = false;
  let isTracked = options.tracked;

  if (isTracked)
    loadByHead().catch(() => {
      isTracked = false;
      host.warn(`The detector of real steps could not be fetched, so ${nameOf(object)} goes by its motion.`);
    });

  function holds(part: Object3D | null): boolean {
    return part !== null && (part === object || holds(part.parent));
  }

  function choose(): ContactSource {
    if (source && landmark && holds(landmark)) return source;
    const hasBones =
      mayHaveBones && (hasSkeleton(object) || (feet !== undefined && object.children.length > 0));
    landmark = hasBones ? landmarkOf(object) : undefined;
    const byBones = hasBones && stepByBones(object, feet || undefined, lent);
    if (typeof byBones === 'object') return byBones;
    if (byBones)
      host.warn(`${nameOf(object)} has a skeleton with no feet, so its steps follow its motion. ${byBones}`);
    byMotion ??= stepByMotion(object, height, lent);
    return byMotion;
  }

  function checkGround({ position, grounded }: ContactSource): void {
    const metres = Math.hypot(position.x - last.x, position.z - last.z);
    const isLevel = metres > ADRIFT.metres && Math.abs(position.y - last.y) < ADRIFT.grade * metres;
    now.adrift = grounded ? 0 : now.adrift + Number(isLevel);
    if (now.adrift === ADRIFT.checks) host.warn(noGround(object));
    last.copy(position);
  }

  return {
    follower: Object.assign(outfit, {
      object,
      on: events.on,
      dispose() {
        if (isDisposed) return;
        isDisposed = true;
        events.clear();
        host.disposed();
      },
    }),
    get position() {
      return source?.position;
    },
    update(seconds, mayRest) {
      now.unchecked += seconds;
      if (now.unchecked >= CHECK_SECONDS) {
        now.unchecked = 0;
        if (source) checkGround(source);
        if (!isTracked) source = choose();
      }
      if (isTracked) source ??= loadedByHead()?.stepByHead(object, options, lent);
      source?.update(seconds, mayRest);
    },
  };
}
