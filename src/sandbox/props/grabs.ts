import { Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import type { Mover, Physics } from '../../library/entries/internal.js';
import { createHold, type Grip, type Hold, type Holder } from './hold.js';
import { createPropPicker, type PropPicker } from './prop-picker.js';
import { setPropState } from './prop-state.js';

/** The props that one holder has picked up in one world. */
export interface Grabs {
  readonly picker: PropPicker;
  holds(grip: Grip): boolean;
  /** Takes `prop`, from the other hand if need be, unless it is too heavy. See `createHold`. */
  take(grip: Grip, prop: Mover, metresAhead?: number): boolean;
  /** Throws, or with no motion given drops. */
  release(grip: Grip, velocity?: Vec3, spin?: Vec3): void;
  /** Moves the held props to the hands at once, after a teleport or a snap turn. */
  snap(): void;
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

export function createGrabs(physics: Physics, holder: Holder): Grabs {
  const picker = createPropPicker(physics, holder);
  let held: readonly { grip: Grip; hold: Hold }[] = [];
  const thrown = new Set<Mover>();

  function release(grip: Grip, velocity: Vec3 = STILL, spin: Vec3 = STILL): void {
    const hold = held.find((one) => one.grip === grip)?.hold;
    hold?.release(velocity, spin);
    if (hold) thrown.add(hold.prop);
    held = held.filter((one) => one.grip !== grip);
  }

  /** Walkers weigh nothing, so a held prop could raise another with the holder standing on it. */
  function liftsHolder({ prop }: Hold): boolean {
    const floor = picker.underfoot();
    if (!floor || floor.body.linvel(scratch).y < LIFTING_SPEED) return false;
    return prop.body.worldCom(scratch).y < holder.feet.y + prop.radius;
  }

  return {
    picker,
    release,
    holds(grip) {
      for (const one of held) if (one.grip === grip) return true;
      return false;
    },
    take(grip, prop, metresAhead) {
      if (isTooHeavy(prop)) return false;
      for (const one of held) if (one.grip === grip || one.hold.prop === prop) release(one.grip);
      thrown.delete(prop);
      held = [...held, { grip, hold: createHold(physics, holder, grip, prop, metresAhead) }];
      return true;
    },
    snap() {
      for (const { hold } of held) hold.snap();
    },
    tick(seconds) {
      for (const { grip, hold } of held) if (!hold.pull(seconds) || liftsHolder(hold)) release(grip);
      for (const prop of thrown) {
        const metres = scratch.setFromMatrixPosition(prop.pose).sub(holder.feet).setY(0).length();
        if (metres < prop.radius + CLEAR_METRES && !prop.body.isSleeping()) continue;
        setPropState(physics, prop, 'loose');
        thrown.delete(prop);
      }
    },
  };
}
