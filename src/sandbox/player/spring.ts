/** A critically damped spring: it starts softly and never overshoots. */
export interface Spring {
  value: number;
  /** Per second. */
  speed: number;
  /** Moves toward `target`. The solution is exact, so any way of cutting up the time gives the same. */
  advance(target: number, seconds: number): void;
  /** Adds speed so that, from rest, it would peak `distance` away. */
  kick(distance: number): void;
}

export function createSpring(ratePerSecond: number): Spring {
  const spring: Spring = {
    value: 0,
    speed: 0,
    advance(target, seconds) {
      const gap = spring.value - target;
      const drift = (spring.speed + ratePerSecond * gap) * seconds;
      const decay = Math.exp(-ratePerSecond * seconds);
      spring.value = target + (gap + drift) * decay;
      spring.speed = (spring.speed - ratePerSecond * drift) * decay;
    },
    kick(distance) {
      spring.speed += distance * ratePerSecond * Math.E;
    },
  };
  return spring;
}
