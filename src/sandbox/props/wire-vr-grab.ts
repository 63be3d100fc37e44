import { Quaternion, Vector3 } from 'three';
import { type ActionHandler, CLAIM_ORDER } from '../input/xr/xr-claims.js';
import type { XrSource } from '../input/xr/xr-source.js';
import type { Deps } from '../shell/context.js';
import type { Grabs } from './grabs.js';
import { createHandMotion, type HandMotion } from './hand-motion.js';
import type { Grip } from './hold.js';

/** Strength and seconds. */
const TAKEN_PULSE = [0.4, 0.03] as const;
const TOO_HEAVY_PULSE = [0.8, 0.15] as const;
/** A browser may take the sources away for a pause. This long after it, they are not coming back. */
const RETURN_SECONDS = 0.5;
/** With no hand to draw it to, a prop is held this far along the gaze. */
const GAZE_METRES = 0.8;

interface Hand extends Grip {
  /** In the rig's space, so that a turn or a teleport is no part of a throw. */
  motion: HandMotion;
}

/** Holds a prop for as long as a hand squeezes, or selects if it cannot squeeze. Returns what to call each frame. */
export function createVrGrab(
  { session, sources, stage: { rig } }: Deps<'session' | 'stage' | 'sources'>,
  getGrabs: () => Grabs | undefined,
  onTake: () => void,
): (seconds: number) => void {
  const hands = new Map<XrSource, Hand>();
  const velocity = new Vector3();
  const spin = new Vector3();
  const ahead = new Vector3();
  const resumed = { seconds: 0 };

  function pose(source: XrSource, hand: Hand): Hand {
    source.grip.getWorldPosition(hand.position);
    // The ray's, so that a prop drawn from afar comes to rest where the hand points.
    (source.hand ?? source).ray.getWorldQuaternion(hand.quaternion);
    const isGaze = source.kind === 'gaze' || source.kind === 'transient';
    if (isGaze && !source.hand && !source.native.gripSpace)
      hand.position.addScaledVector(source.ray.getWorldDirection(ahead), -GAZE_METRES);
    return hand;
  }

  function start(source: XrSource, mayPoint: boolean): boolean {
    const grabs = getGrabs();
    if (!grabs || !source.tracked) return false;
    const kept = hands.get(source);
    if (kept && grabs.holds(kept)) return true;
    const hand = pose(source, {
      position: new Vector3(),
      quaternion: new Quaternion(),
      motion: createHandMotion(),
    });
    const near =
      grabs.picker.near(hand.position) ??
      (source.hand && grabs.picker.near(source.hand.grip.getWorldPosition(ahead)));
    source.ray.getWorldDirection(ahead).negate();
    const prop =
      near ?? (mayPoint && grabs.picker.pointed(source.ray.getWorldPosition(new Vector3()), ahead));
    if (!prop) return false;
    const taken = grabs.take(hand, prop, near ? undefined : 0);
    const [strength, seconds] = taken ? TAKEN_PULSE : TOO_HEAVY_PULSE;
    source.pulse(strength, seconds);
    if (!taken) return false;
    hands.set(source, hand);
    onTake();
    return true;
  }

  function letGo(source: XrSource, thrown: boolean): void {
    const hand = hands.get(source);
    if (!hand) return;
    hands.delete(source);
    velocity.set(0, 0, 0);
    spin.set(0, 0, 0);
    if (thrown) hand.motion.read(velocity, spin);
    getGrabs()?.release(hand, velocity.applyQuaternion(rig.quaternion), spin.applyQuaternion(rig.quaternion));
  }

  const ending: Omit<ActionHandler, 'start'> = {
    priority: CLAIM_ORDER.tools - 1,
    end: (source) => letGo(source, true),
    // A pause cancels the squeeze, but the prop stays in the hand until the next one ends.
    cancel(source) {
      if (!session.paused) letGo(source, false);
    },
  };
  sources.consume('squeeze', { ...ending, start: (source) => start(source, true) });
  sources.consume('select', {
    ...ending,
    start: (source) => (source.mayBeHand || source.hand !== undefined) && start(source, false),
  });
  // At a distance a tool has priority, and a bare hand's pinch is a teleport.
  sources.consume('select', {
    ...ending,
    priority: CLAIM_ORDER.tools + 1,
    start: (source) => !source.layout.squeeze && start(source, source.kind !== 'hand'),
  });
  session.on('pause', () => {
    resumed.seconds = 0;
  });
  session.on('end', () => {
    for (const source of hands.keys()) letGo(source, false);
  });
  sources.on('added', (source) => {
    for (const [old, hand] of hands) {
      // A transient pinch source never comes back, so its hold would never be released.
      if (old.kind === 'transient' || old.handedness !== source.handedness || sources.list.includes(old))
        continue;
      hands.delete(old);
      hands.set(source, hand);
    }
  });

  return (seconds) => {
    resumed.seconds += seconds;
    if (hands.size === 0) return;
    for (const [source, hand] of hands) {
      if (sources.list.includes(source))
        pose(source, hand).motion.add(source.grip.position, source.grip.quaternion, seconds);
      else if (resumed.seconds > RETURN_SECONDS) letGo(source, false);
    }
  };
}
