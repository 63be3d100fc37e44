import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';

/** Keeps the list of XR sources in step with the session, and poses it before any input is read. */
export function wireSources(sandbox: Deps<'loop' | 'session' | 'stage' | 'sources'>): void {
  const { loop, session, sources, stage } = sandbox;
  const { renderer } = stage;
  session.on('start', () => {
    sources.setFocused(!session.paused);
    sources.follow(session.session);
  });
  session.on('end', () => sources.follow(null));
  session.on('pause', (paused) => sources.setFocused(!paused));
  loop.add({
    name: 'XR sources',
    priority: ORDER.sources,
    begin() {
      const frame = session.presenting && renderer.xr.getFrame();
      if (frame) sources.update(frame);
    },
  });
}
