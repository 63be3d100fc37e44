/**
 * Steers a walker along a level's route. Call `steer()` before every tick or frame until it returns false.
 * It throws if the walker gets stuck.
 *
 * It uses only its arguments, so a browser test can send it to the page as text:
 * `page.evaluate(`window.followRoute = ${followRoute}`)`.
 */
export function followRoute(world, walker, route, { speed = 1.6, crouchSpeed = 0.9 } = {}) {
  const NEAR_METRES = 0.25;
  const STALL_SECONDS = 0.3;
  const PATIENCE_SECONDS = { walking: 5, waiting: 60 };
  const standing = walker.height;
  const probe = world.createProbe();
  let leg = null;
  // Methods, because the compiler wraps named functions in a helper that the page does not have.
  const tour = {
    /** The index of the point that it is making for. */
    index: 0,
    /** The surfaces heard on the way to each point. */
    heard: route.map(() => []),
    steer() {
      if (tour.index === route.length) return false;
      const [x, y, z, { board = false, ride = false } = {}] = route[tour.index];
      const feet = walker.position;
      const left = Math.hypot(x - feet.x, z - feet.z);
      leg ??= { nearest: left, since: world.time, waiting: board || ride, sawGap: world.time === 0 };
      if (board && leg.waiting) {
        // Only a platform seen to arrive is sure to stay long enough.
        const there = probe.cast({ x, y: y + 0.03, z }, { x, y: y - 0.03, z });
        if (there && leg.sawGap) Object.assign(leg, { waiting: false, since: world.time });
        leg.sawGap ||= !there;
      }
      const arrived = ride
        ? left < 2 * NEAR_METRES && Math.abs(y - feet.y) < 0.05
        : !leg.waiting && left < NEAR_METRES && Math.abs(y - feet.y) < 1;
      if (left < leg.nearest - 0.05) Object.assign(leg, { nearest: left, since: world.time });
      const stalled = world.time - leg.since;
      if (stalled > PATIENCE_SECONDS[leg.waiting ? 'waiting' : 'walking']) {
        const at = [feet.x, feet.y, feet.z].map((metres) => metres.toFixed(2)).join(', ');
        throw new Error(`Stuck at ${at} on the way to route[${tour.index}]: ${x}, ${y}, ${z}.`);
      }
      // A low ceiling keeps the walker down, so one that has got under it can let go.
      if (!leg.waiting && stalled > STALL_SECONDS) leg.crouchUntil = world.time + 1;
      walker.crouch(world.time < (leg.crouchUntil ?? 0));
      const pace =
        leg.waiting || arrived ? 0 : (walker.height < standing ? crouchSpeed : speed) / Math.max(left, 0.01);
      walker.move({ x: (x - feet.x) * pace, z: (z - feet.z) * pace });
      if (!arrived) return true;
      leg = null;
      if (++tour.index === route.length) stopListening();
      return tour.steer();
    },
    /** The claims of the route that were not borne out. */
    missed() {
      return route.flatMap(([, , , { surface = undefined } = {}], index) =>
        !surface || tour.heard[index].includes(surface)
          ? []
          : [`route[${index}] claims ${surface}, but the steps were on: ${tour.heard[index]}`],
      );
    },
  };
  const stopListening = walker.on('footstep', ({ surface }) => tour.heard[tour.index].push(surface));
  return tour;
}
