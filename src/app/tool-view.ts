import type { Sandbox } from './context.js';

/** Fetches the tools' looks and sounds when one is first chosen: someone who only walks never pays for them. */
export function wireToolView(sandbox: Sandbox): void {
  const stop = sandbox.tools.on('state', () => {
    stop();
    import('./tool-view-run.js').then(({ runToolView }) => runToolView(sandbox)).catch(sandbox.notices.error);
  });
}
