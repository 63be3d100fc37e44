import { init } from '@dimforge/rapier3d-compat';

let ready: Promise<void> | undefined;

/** Starts Rapier, once. */
export function initRapier(): Promise<void> {
  // A second `init` in flight would replace the memory under the first world.
  ready ??= init();
  return ready;
}
