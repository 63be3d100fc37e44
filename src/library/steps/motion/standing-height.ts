/** How high over the ground a point rests when its owner stands on it. */
export interface StandingHeight {
  /** As it rests now, which may be in a crouch. NaN until there has been ground under it. */
  readonly current: number;
  /** When upright, or 0 until it has rested. */
  readonly upright: number;
  /** Counts a frame in which the point was `gap` over the ground, rose at `climb` a second, and went `metres` along it. */
  update(gap: number, climb: number, metres: number, seconds: number): void;
  /** Its owner has been scaled by this factor since the last frame. */
  rescale(factor: number): void;
}

/** Eyes below this fraction of their upright height are crouching. */
export const CROUCHED_FRACTION = 0.72;

/** A height over the ground is one of rest if it varies by less than `metres` for longer than the top of a jump. */
const STEADY = { metres: 0.12, seconds: 0.4 };
const FALLING_METRES_PER_SECOND = 1.5;
/** The most that a person's eyes, and the middle of their capsule, are over their feet. */
const TALLEST_METRES = { head: 1.9, body: 1.05 };
/** Someone first seen in a crouch rises this much on standing up, or more if it is their eyes, and then stays there. */
const STAND_UP = { minMetres: 0.3, maxMetres: 0.45, seconds: 0.7 };
/** A height that nobody has walked this far at may be only where they were spawned. */
const PROVEN_METRES = 2;

/** Learns the height from where the point first rests. Anything much higher is flight, however long it lasts. */
export function createStandingHeight(isHead: boolean): StandingHeight {
  const tallest = isHead ? TALLEST_METRES.head : TALLEST_METRES.body;
  const steady = { min: 0, max: 0, seconds: 0 };
  const now = { walked: 0, risen: 0, growth: 1, former: Number.NaN };

  function isStandingUp(rest: number): boolean {
    const gain = rest - height.upright;
    if (steady.seconds < STAND_UP.seconds || rest > tallest || gain < STAND_UP.minMetres) return false;
    if (isHead) return gain < STAND_UP.maxMetres || height.upright < CROUCHED_FRACTION * rest;
    return gain < STAND_UP.maxMetres && height.upright > STAND_UP.minMetres;
  }

  /** Whether the height that it has was only that of its spawn, over a table or in the air, or of a fly-through. */
  function wasMisled(rest: number): boolean {
    const { upright } = height;
    const isUnproven = now.walked < PROVEN_METRES;
    if (rest > upright + STEADY.metres)
      return isUnproven && rest < TALLEST_METRES.head && Math.abs(now.risen) < STEADY.metres;
    if (rest > upright - STEADY.metres) return false;
    if (!isHead) return isUnproven;
    return upright > tallest && (isUnproven || (rest < tallest && rest > CROUCHED_FRACTION * tallest));
  }

  function settle(rest: number): void {
    const { upright } = height;
    const hasGrown = rest > upright + STEADY.metres && rest < now.growth * upright + STEADY.metres;
    const isBack = Math.abs(rest - now.former) < STEADY.metres;
    if (upright === 0 || hasGrown || isBack || wasMisled(rest) || isStandingUp(rest)) {
      // It may be a giant after all, who was crouching.
      const former = rest < upright && now.walked >= PROVEN_METRES ? upright : Number.NaN;
      Object.assign(now, { walked: 0, risen: 0, growth: 1, former });
      height.upright = Math.max(rest, Number.EPSILON);
    }
    if (rest < height.upright + STEADY.metres) height.current = Math.min(rest, height.upright);
  }

  const height = {
    current: Number.NaN,
    upright: 0,
    rescale(factor: number): void {
      if (height.upright > 0) now.growth *= factor;
    },
    update(gap: number, climb: number, metres: number, seconds: number): void {
      steady.min = Math.min(steady.min, gap);
      steady.max = Math.max(steady.max, gap);
      steady.seconds += seconds;
      now.risen += climb * seconds || 0;
      if (!(steady.max - steady.min < STEADY.metres)) {
        steady.min = steady.max = gap;
        steady.seconds = 0;
      }
      // The first gap serves until there is a steady one, so that the first step is not missed.
      const isFirst = Number.isNaN(height.current) && Math.abs(climb) < FALLING_METRES_PER_SECOND;
      if (height.upright === 0 && (isFirst || gap < height.current)) height.current = gap;
      if (steady.seconds < STEADY.seconds) return;
      settle((steady.min + steady.max) / 2);
      if (Math.abs(gap - height.upright) < STEADY.metres) now.walked += metres;
    },
  };
  return height;
}
