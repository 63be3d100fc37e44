import { Vector3 } from 'three';
import { trackedHand } from '../../input/xr/tracked-hand.js';
import { offSide, type Side } from '../../input/xr/xr-roles.js';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { createFlashlight } from './flashlight.js';
import { createLaggedDirection } from './lagged-direction.js';

const FIELD = { label: 'Flashlight', group: 'Light', type: 'toggle', default: false } as const;

/** Switches the flashlight, and carries it in the off hand or, without one, beside the head. */
export function wireFlashlight(
  sandbox: Deps<
    | 'loop'
    | 'session'
    | 'stage'
    | 'input'
    | 'sources'
    | 'hands'
    | 'places'
    | 'player'
    | 'settings'
    | 'sound'
    | 'panel'
  >,
): void {
  const { loop, session, stage, input, sources, hands, places, player, settings, sound, panel } = sandbox;
  const flashlight = createFlashlight(stage.scene);
  const { model } = flashlight;
  const lagged = createLaggedDirection();
  const from = new Vector3();
  const ahead = new Vector3();
  let heldBy: Side | undefined;
  let release: (() => void) | undefined;
  let compiled = false;

  function carry(seconds: number): void {
    const { leftHanded, flashlightLag, flashlightOffset } = settings.values;
    const side = offSide(leftHanded);
    const source = flashlight.on ? trackedHand(sources.list, side) : undefined;
    if (heldBy !== (source && side)) {
      release?.();
      heldBy = source && side;
      release = heldBy && hands.hold(heldBy, model);
    }
    if (!flashlight.on) return;
    if (source) {
      // It shines where the hand points, which is not along the grip.
      model.quaternion.copy(source.grip.quaternion).invert().multiply(source.ray.quaternion);
      flashlight.aim(model.getWorldPosition(from), model.getWorldDirection(ahead).negate());
      return;
    }
    const { position, quaternion } = player.head;
    const lagSeconds = seconds > 0 && !session.presenting ? flashlightLag / 1000 : 0;
    lagged.follow(ahead.set(0, 0, -1).applyQuaternion(quaternion), lagSeconds, seconds);
    from.set(leftHanded ? -1 : 1, -1, 0).multiplyScalar(flashlightOffset);
    flashlight.aim(from.applyQuaternion(quaternion).add(position), lagged.direction);
  }

  function turn(on: unknown): void {
    flashlight.on = Boolean(on);
    carry(0);
    sound.audio?.play('click', { position: flashlight.on ? from : player.head.position });
  }

  function compileAgain(): void {
    compiled = false;
  }

  panel.add({ title: FIELD.group, rows: () => [{ field: FIELD, get: () => flashlight.on, set: turn }] });
  session.on('start', compileAgain);
  places.on('enter', compileAgain);
  session.on('pause', (paused) => {
    if (!paused) void sound.audio?.load('click');
  });
  loop.add({
    name: 'flashlight',
    priority: ORDER.flashlight,
    pause: 'always',
    frame(seconds) {
      // Within a headset's frame, so that the shader is the one it will need at the first press.
      if (!compiled && session.presenting) {
        stage.renderer.compile(model, stage.camera, stage.scene);
        compiled = true;
      }
      if (input.intent.flashlight && !loop.paused) turn(!flashlight.on);
      else carry(seconds);
    },
  });
}
