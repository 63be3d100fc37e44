import { Quaternion, Vector3 } from 'three';
import type { Attack } from './definitions.js';
import type { Strike } from './strike.js';

/** Where a tool is and where it points, in the world. */
export interface ToolAim {
  readonly origin: Vector3;
  /** Of unit length. */
  readonly direction: Vector3;
  /** Its user's eyes. A hand pushed through a wall hits that wall. */
  readonly eyes: Vector3;
}

export interface Projectile {
  readonly position: Vector3;
  /** Where it was a tick ago, to draw it between the two. */
  readonly previous: Vector3;
  readonly direction: Vector3;
  /** Seconds in flight. */
  age: number;
}

interface FlyingProjectile extends Projectile {
  attack: Readonly<Attack>;
  metresPerSecond: number;
  lifeSeconds: number;
}

export interface Ballistics {
  readonly projectiles: readonly Readonly<Projectile>[];
  launch(attack: Readonly<Attack>, aim: ToolAim): void;
  tick(seconds: number): void;
  clear(): void;
}

/** The rays that fill a volume. On the knife's, they end about 5 cm apart. */
const VOLUME_RAYS = 128;
const GOLDEN_RADIANS = Math.PI * (3 - Math.sqrt(5));
/** Each sweep starts behind the projectile, or a wall coming at up to this speed could step over it. */
const ONCOMING_METRES_PER_SECOND = 20;
const AHEAD = new Vector3(0, 0, 1);

/** Carries each kind of attack to what it hits. */
export function createBallistics(strike: Strike): Ballistics {
  const flights: FlyingProjectile[] = [];
  const end = new Vector3();
  const turn = new Quaternion();

  /** From the middle outward, so what is aimed at beats what is grazed. Every ray stops at a wall. */
  function sweepCone(attack: Readonly<Attack>, aim: ToolAim, metres: number, radiusMetres: number): void {
    turn.setFromUnitVectors(AHEAD, aim.direction);
    for (let ray = 0; ray < VOLUME_RAYS; ray++) {
      const radius = radiusMetres * Math.sqrt(ray / (VOLUME_RAYS - 1));
      end.set(radius * Math.cos(ray * GOLDEN_RADIANS), radius * Math.sin(ray * GOLDEN_RADIANS), metres);
      if (strike(aim.origin, end.applyQuaternion(turn).add(aim.origin), attack)) return;
    }
  }

  /** Returns whether it flies on. */
  function fly(flight: FlyingProjectile, tickSeconds: number): boolean {
    const { position, previous, direction, metresPerSecond, lifeSeconds, age } = flight;
    const seconds = Math.min(tickSeconds, lifeSeconds - age);
    const behind = Math.min(age * metresPerSecond, ONCOMING_METRES_PER_SECOND * tickSeconds);
    end.copy(position).addScaledVector(direction, -behind);
    previous.copy(position);
    position.addScaledVector(direction, metresPerSecond * seconds);
    flight.age += tickSeconds;
    return !strike(end, position, flight.attack) && flight.age < lifeSeconds;
  }

  return {
    projectiles: flights,
    launch(attack, aim) {
      const { delivery } = attack;
      if (strike(aim.eyes, aim.origin, attack)) return;
      if (delivery.kind === 'volume') sweepCone(attack, aim, delivery.metres, delivery.radiusMetres);
      else if (delivery.kind === 'ray')
        strike(aim.origin, end.copy(aim.origin).addScaledVector(aim.direction, delivery.metres), attack);
      else {
        const { metresPerSecond, lifeSeconds } = delivery;
        const [position, previous, direction] = [
          aim.origin.clone(),
          aim.origin.clone(),
          aim.direction.clone(),
        ];
        flights.push({ position, previous, direction, attack, metresPerSecond, lifeSeconds, age: 0 });
      }
    },
    tick(seconds) {
      let kept = 0;
      for (const flight of flights) if (fly(flight, seconds)) flights[kept++] = flight;
      flights.length = kept;
    },
    clear() {
      flights.length = 0;
    },
  };
}
