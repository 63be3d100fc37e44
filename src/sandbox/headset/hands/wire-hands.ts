import { engineOf } from '../../../library/entries/internal.js';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { pulseStep } from './step-pulse.js';

/** Draws the controllers and hands, and lets them feel each step. */
export function wireHands(
  sandbox: Deps<'loop' | 'session' | 'sources' | 'hands' | 'places' | 'settings'>,
): void {
  const { loop, session, sources, hands, places, settings } = sandbox;
  session.on('request', hands.prepare);
  loop.add({
    name: 'hands',
    priority: ORDER.hands,
    pause: 'always',
    frame: () => hands.update(sources.list),
  });
  places.on('enter', ({ world, walker }) => {
    const { resolver } = engineOf(world.footsteps);
    walker.on('footstep', (step) => {
      const amount = settings.values.stepVibration;
      if (amount > 0) pulseStep(sources.list, step, resolver.lineage(step.surface), amount);
    });
  });
}
