import type { Deps } from '../../shell/context.js';

/** Fetches the tools' looks and sounds when one is first chosen: someone who only walks never pays for them. */
export function wireToolView(
  sandbox: Deps<
    'loop' | 'session' | 'stage' | 'sources' | 'hands' | 'tools' | 'settings' | 'sound' | 'notices'
  >,
): void {
  const stop = sandbox.tools.on('state', () => {
    stop();
    import('./wire-held-tool.js')
      .then(({ runToolView }) => runToolView(sandbox))
      .catch(sandbox.notices.error);
  });
}
