import type { Vector3 } from 'three';
import type { Scheduler } from '../core/scheduler.js';
import type { Actor } from './actor.js';

/** With more than `size` actors, those further than `metres` from the ears rest on every other frame that is short. */
const CROWD = { size: 32, metres: 8, frameSeconds: 0.02 };
/** Among more than `size`, anyone rests once the frame has taken `milliseconds`, but for no more than `seconds` on end. */
const LATE = { size: 48, milliseconds: 0.8, seconds: 0.07 };
/** With a listener, only so many followers are awake: the nearest, which are chosen again after `seconds`. */
export const AWAKE = { most: 128, seconds: 0.25 };

/** Gives the function that updates all `actors`. Without a listener, the ears are at the first. */
export function createCrowd(
  actors: ReadonlyMap<Actor, unknown>,
  ears: Vector3,
  scheduler: Scheduler,
): (seconds: number, hasListener: boolean) => void {
  const rests = new WeakMap<Actor, { seconds: number }>();
  const now = { frame: 0, sinceChoice: Infinity };
  let asleep = new Set<Actor>();
  const distanceSqOf = ({ position }: Actor): number => ears.distanceToSquared(position ?? ears);

  function chooseAwake(seconds: number, isLimited: boolean): void {
    now.sinceChoice += seconds;
    if (!isLimited && asleep.size > 0) asleep.clear();
    if (!isLimited || now.sinceChoice < AWAKE.seconds) return;
    now.sinceChoice = 0;
    // A pool of hidden ones takes nobody's place.
    const present = [...actors.keys()].filter(({ follower, isAbsent }) => follower && !isAbsent?.());
    const distances = present.map(distanceSqOf);
    const furthest = Float64Array.from(distances).sort()[AWAKE.most - 1] ?? Infinity;
    asleep = new Set(present.filter((_, at) => distances[at] > furthest));
  }

  function isLate(actor: Actor, seconds: number, isResting: boolean): boolean {
    const rest = rests.get(actor) ?? { seconds: 0 };
    const mayWait = actors.size > LATE.size && rest.seconds + seconds < LATE.seconds && !scheduler.isPatient;
    const waits = isResting || (mayWait && !scheduler.isWithin(LATE.milliseconds));
    if (waits && rest.seconds === 0) rests.set(actor, rest);
    rest.seconds = waits ? rest.seconds + seconds : 0;
    return waits;
  }

  return (seconds, hasListener) => {
    const isCrowded = actors.size > CROWD.size;
    chooseAwake(seconds, hasListener && actors.size > AWAKE.most);
    let turn = now.frame++;
    for (const actor of actors.keys()) {
      const distanceSq = isCrowded ? distanceSqOf(actor) : 0;
      const isItsTurn = turn++ % 2 === 1 && seconds < CROWD.frameSeconds && distanceSq > CROWD.metres ** 2;
      if (asleep.has(actor)) actor.update?.(seconds, 'asleep');
      else actor.update?.(seconds, isCrowded && isLate(actor, seconds, isItsTurn) ? 'resting' : 'awake');
    }
  };
}
