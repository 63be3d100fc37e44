import { Vector3 } from 'three';
import { partsOf } from '../../library/entries/internal.js';
import { ORDER } from '../loop/order.js';
import type { Deps } from '../shell/context.js';
import { createFlatCamera } from './flat-camera.js';

/** Outside VR, poses the camera within the rig from the flat camera. */
export function wireFlatHead(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'input' | 'places' | 'player' | 'settings'>,
): void {
  const { loop, input, places, player, stage, session, settings } = sandbox;
  const eyes = createFlatCamera();
  /** Stands in for the walker, whose `velocity` is a new copy at each read. */
  const cameraBody = { velocity: new Vector3(), grounded: true, height: 0, stride: 0 };
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

  places.on('enter', ({ walker, stayed }) => {
    eyes.reset(walker, stayed ? undefined : 0);
    walker.on('teleport', () => eyes.reset(walker));
  });
  const lookLevel = (): void => places.current && eyes.reset(places.current.walker, 0);
  session.on('end', lookLevel);
  player.on('restart', lookLevel);
  loop.add({
    name: 'flat camera',
    priority: ORDER.head,
    begin: () => eyes.look(input.intent.yaw, input.intent.pitch),
    tick(seconds) {
      if (!places.current) return;
      const { body, gait } = partsOf(places.current.walker);
      cameraBody.velocity.copy(body.velocity);
      cameraBody.grounded = body.grounded;
      cameraBody.height = body.height;
      cameraBody.stride = gait.stride;
      eyes.tick(cameraBody, stage.rig.rotation.y, seconds);
    },
  });
  loop.add({
    name: 'flat head',
    priority: ORDER.head,
    pause: 'always',
    frame(_seconds, alpha) {
      if (session.presenting) return;
      const { height, pitch, roll } = eyes.pose(
        alpha,
        reducedMotion.matches ? 0 : settings.values.cameraMotion,
      );
      stage.camera.position.set(0, height, 0);
      stage.camera.rotation.set(pitch, 0, roll);
      stage.rig.updateMatrixWorld(true);
    },
  });
}
