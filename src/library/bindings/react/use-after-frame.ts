import { addAfterEffect, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';

/** How often time is passed on while a canvas that draws on demand is at rest. */
const REST_MS = 100;

/**
 * Calls `update` with the seconds of each frame of this canvas, after all its `useFrame` callbacks. A priority
 * could not do that: any above zero takes over rendering.
 */
export function useAfterFrame(update: (seconds: number) => void): void {
  const onDemand = useThree((state) => state.frameloop === 'demand');
  const [clock] = useState(() => ({ owed: -1, rested: 0, isBusy: false }));

  // `update` never changes, so the first of these serves the effects too.
  const [pay] = useState(() => (): void => {
    const seconds = clock.owed;
    clock.owed = -1;
    if (seconds >= 0) update(seconds);
  });

  useFrame((_, delta) => {
    // An app that calls `advance` may leave out the after-effects.
    pay();
    clock.owed = Number.isFinite(delta) ? Math.max(0, delta - clock.rested) : 0;
    clock.rested = 0;
    clock.isBusy = true;
  });
  useEffect(() => addAfterEffect(pay), [pay]);

  // Frames stop when motion does, and a walker must be seen to stand still. This asks for no drawing.
  useEffect(() => {
    if (!onDemand) return;
    const timer = setInterval(() => {
      if (!clock.isBusy) {
        clock.rested += REST_MS / 1000;
        update(REST_MS / 1000);
      }
      clock.isBusy = false;
    }, REST_MS);
    return () => clearInterval(timer);
  }, [onDemand, clock, update]);
}
