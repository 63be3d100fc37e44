import { Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import type { Mover, Physics } from '../../library/entries/internal.js';
import { type Carrier, createHold, type Grip, type Hold } from './hold.js';
import { setPropState } from './prop-state.js';
import { createReach, type Reach } from './reach.js';

/** What one carrier holds in one world. */
export interface Grabs {
  readonly reach: Reach;
  holds(grip: Grip): boolean;
  /** Takes `prop`, from the other hand if need be, unless it is too heavy. See `createHold`. */
  take(grip: Grip, prop: Mover, metresAhead?: number): boolean;
  /** Throws, or with no motion given drops. */
  release(grip: Grip, velocity?: Vec3, spin?: Vec3): void;
  /** After a teleport or a snap turn. */
  bring(): void;
  /** Call it before each step of the world. */
  tick(seconds: number): void;
}

const HEAVIEST_KILOGRAMS = 40;
/** Metres a second at which a prop underfoot is being lifted. */
const LIFTING_SPEED = 0.15;
/** A thrown prop this far from its thrower's middle has left their capsule, even from behind the shoulder. */
const CLEAR_METRES = 0.6;
const STILL = new Vector3();
const scratch = new Vector3();

export function isTooHeavy(prop: Mover): boolean {
  // Rapier's mass is a single-precision sum.
  return Math.round(prop.body.mass()) > HEAVIEST_KILOGRAMS;
}

export function createGrabs(physics: Physics, carrier: Carrier): Grabs {
  const reach = createReach(physics, carrier);
  let held: readonly { grip: Grip; hold: Hold }[] = [];
  const thrown = new Set<Mover>();

  function release(grip: Grip, velocity: Vec3 = STILL, spin: Vec3 = STILL): void {
    const hold = held.find((one) => one.grip === grip)?.hold;
    hold?.release(velocity, spin);
    if (hold) thrown.add(hold.prop);
    held = held.filter((one) => one.grip !== grip);
  }

  /** Walkers weigh nothing, so one prop could raise another with its carrier on top. */
  function liftsCarrier({ prop }: Hold): boolean {
    const floor = reach.underfoot();
    if (!floor || floor.body.linvel(scratch).y < LIFTING_SPEED) return false;
    return prop.body.worldCom(scratch).y < carrier.feet.y + prop.radius;
  }

  return {
    reach,
    release,
    holds(grip) {
      for (const one of held) if (one.grip === grip) return true;
      return false;
    },
    take(grip, prop, metresAhead) {
      if (isTooHeavy(prop)) return false;
      for (const one of held) if (one.grip === grip || one.hold.prop === prop) release(one.grip);
      thrown.delete(prop);
      held = [...held, { grip, hold: createHold(physics, carrier, grip, prop, metresAhead) }];
      return true;
    },
    bring() {
      for (const { hold } of held) hold.bring();
    },
    tick(seconds) {
      for (const { grip, hold } of held) if (!hold.pull(seconds) || liftsCarrier(hold)) release(grip);
      for (const prop of thrown) {
        const metres = scratch.setFromMatrixPosition(prop.pose).sub(carrier.feet).setY(0).length();
        if (metres < prop.radius + CLEAR_METRES && !prop.body.isSleeping()) continue;
        setPropState(physics, prop, 'loose');
        thrown.delete(prop);
      }
    },
  };
}
