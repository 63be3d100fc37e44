import type { Object3D } from 'three';
import { createHeadFollower, type FollowOffset } from '../../panel/head-follower.js';
import { COLOURS } from '../../panel/theme.js';
import { createPlate, type Plate } from './vr-plate.js';

/** Says that selecting assigns, wherever the user looks. A pinch has no ray to show it until it is too late. */
export interface ModeSign extends Pick<Plate, 'dispose'> {
  /** With no surface, the sign is hidden. */
  show(surface: string | undefined, seconds: number): void;
}

/** In pixels. */
const [WIDTH, HEIGHT, MARGIN] = [720, 128, 16];
const HEIGHT_METRES = 0.11;
/** Above the open panel. */
const OFFSET: FollowOffset = { metres: 1.1, dipRadians: -0.3, slackRadians: 0.25 };

/** @param head the camera, whose parent takes the sign */
export function createModeSign(head: Object3D): ModeSign {
  const plate = createPlate('assign sign', WIDTH, HEIGHT);
  const { object } = plate;
  const follower = createHeadFollower(object, head);
  let drawn: string | undefined;
  object.scale.setScalar(HEIGHT_METRES);
  object.material.depthTest = false;
  object.material.transparent = true;

  return {
    show(surface, seconds) {
      object.visible = surface !== undefined;
      if (surface === undefined) return follower.reset();
      if (!object.parent) head.parent?.add(object);
      follower.update(OFFSET, seconds);
      if (surface === drawn) return;
      drawn = surface;
      plate.draw(COLOURS.accent, (pen) => {
        pen.fillStyle = COLOURS.onAccent;
        pen.textAlign = 'center';
        pen.font = 'bold 44px system-ui, sans-serif';
        pen.fillText(`Selecting assigns ${surface}`, WIDTH / 2, 56, WIDTH - 2 * MARGIN);
        pen.font = '34px system-ui, sans-serif';
        pen.fillText('Turn off Point and assign in the panel', WIDTH / 2, 104, WIDTH - 2 * MARGIN);
      });
    },
    dispose: plate.dispose,
  };
}
