import { addAfterEffect, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';

/** How often `update` is called while a canvas that draws on demand is idle. */
const IDLE_MS = 100;

/**
 * Calls `update` with the seconds of each frame of this canvas, after all its `useFrame` callbacks. A priority
 * could not do that: any above zero takes over rendering.
 */
export function useAfterFrame(update: (seconds: number) => void): void {
  const onDemand = useThree((state) => state.frameloop === 'demand');
  // `pendingSeconds` is negative when no frame awaits its update.
  const [clock] = useState(() => ({ pendingSeconds: -1, idleSeconds: 0, hasDrawn: false }));

  // `update` never changes, so one closure serves the effects too.
  const [flush] = useState(() => (): void => {
    const seconds = clock.pendingSeconds;
    clock.pendingSeconds = -1;
    if (seconds >= 0) update(seconds);
  });

  useFrame((_, delta) => {
    // An app that calls `advance` may leave out the after-effects.
    flush();
    clock.pendingSeconds = Number.isFinite(delta) ? Math.max(0, delta - clock.idleSeconds) : 0;
    clock.idleSeconds = 0;
    clock.hasDrawn = true;
  });
  useEffect(() => addAfterEffect(flush), [flush]);

  // Frames stop when motion does, and a walker must be seen to stand still. This asks for no drawing.
  useEffect(() => {
    if (!onDemand) return;
    const timer = setInterval(() => {
      if (!clock.hasDrawn) {
        clock.idleSeconds += IDLE_MS / 1000;
        update(IDLE_MS / 1000);
      }
      clock.hasDrawn = false;
    }, IDLE_MS);
    return () => clearInterval(timer);
  }, [onDemand, clock, update]);
}
