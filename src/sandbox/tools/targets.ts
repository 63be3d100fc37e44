import type { Vec3, Walker } from '../../library/entries/index.js';
import { collidersOf, type Mover, type Physics } from '../../library/entries/internal.js';
import { type PlacedTarget, TARGET, type TargetState } from '../level/build/interactable-types.js';

export interface Targets {
  readonly all: readonly Readonly<TargetState>[];
  /** Takes `damage` from the target whose body is `struck`, if there is one. Returns whether that broke it. */
  hit(struck: Mover, damage: number, time: number): boolean;
  /** Brings back those that are due, except where `player` stands. */
  tick(time: number, player: Walker): void;
}

/** The room that a returning board leaves to the player's axis: a body's radius and a little more. */
const CLEARANCE_METRES = 0.35;

/** The health of a level's targets. A broken one collides with nothing. */
export function createTargets(spots: readonly PlacedTarget[], { parts }: Pick<Physics, 'parts'>): Targets {
  const moverOf = new Map([...parts.values()].map(({ object, mover }) => [object.parent, mover]));
  const all = spots.map((spot) => ({
    spot,
    health: spot.health,
    hitAt: -Infinity,
    returnedAt: -Infinity,
    mover: moverOf.get(spot.object) as Mover,
  }));

  return {
    all,
    hit(struck, damage, time) {
      const target = all.find(({ mover }) => mover === struck);
      if (!target || target.health === 0) return false;
      target.health = Math.max(0, target.health - damage);
      target.hitAt = time;
      if (target.health > 0) return false;
      setSolid(target.mover, false);
      return true;
    },
    tick(time, player) {
      for (const target of all) {
        const { spot, health, hitAt } = target;
        if (health > 0 || time < hitAt + spot.respawnSeconds || standsIn(player, spot.object.position))
          continue;
        target.health = spot.health;
        target.returnedAt = time;
        setSolid(target.mover, true);
      }
    },
  };
}

function standsIn({ position, height }: Walker, centre: Vec3): boolean {
  const reach = TARGET.radiusMetres + CLEARANCE_METRES;
  const isLevel = position.y < centre.y + reach && position.y + height > centre.y - reach;
  return isLevel && Math.hypot(position.x - centre.x, position.z - centre.z) < reach;
}

function setSolid(mover: Mover, solid: boolean): void {
  for (const collider of collidersOf(mover.body)) collider.setEnabled(solid);
  // Rapier's queries see the change only after its next step, which a world at rest would skip.
  mover.moved = true;
}
