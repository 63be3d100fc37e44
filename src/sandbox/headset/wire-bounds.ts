import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';
import { createBoundsFence } from './bounds-fence.js';

/** Shows the edge of the play area to a player who nears it. */
export function wireBounds(sandbox: Deps<'loop' | 'session' | 'stage'>): void {
  const { loop, session, stage } = sandbox;
  const { renderer, rig } = stage;
  const fence = createBoundsFence();
  let space: XRBoundedReferenceSpace | undefined;
  let outlined = false;

  function forgetOutline(): void {
    outlined = false;
    fence.setOutline([]);
  }

  rig.add(fence.mesh);
  session.on('start', async () => {
    const asked = session.session;
    // A seated headset or a phone has no bounds.
    const found = await asked?.requestReferenceSpace('bounded-floor').catch(() => undefined);
    if (session.session !== asked) return;
    space = found as XRBoundedReferenceSpace | undefined;
    space?.addEventListener('reset', forgetOutline);
  });
  session.on('end', () => {
    space?.removeEventListener('reset', forgetOutline);
    space = undefined;
    forgetOutline();
  });
  loop.add({
    name: 'bounds',
    priority: ORDER.head + 1,
    pause: 'always',
    frame() {
      // The outline may be empty for a session's first frames.
      if (!space || !(outlined || space.boundsGeometry?.length)) return;
      if (!outlined) fence.setOutline(space.boundsGeometry);
      outlined = true;
      const frame = renderer.xr.getFrame();
      const playSpace = renderer.xr.getReferenceSpace();
      const origin = playSpace && frame?.getPose(space, playSpace)?.transform;
      const head = frame?.getViewerPose(space)?.transform;
      if (!origin || !head) return;
      fence.mesh.position.copy(origin.position);
      fence.mesh.quaternion.copy(origin.orientation);
      fence.follow(head.position);
    },
  });
}
