import { type Object3D, Vector3 } from 'three';
import { createHeadFollower } from '../../panel/head-follower.js';
import { COLOURS } from '../../panel/theme.js';
import { createPlate, type Plate } from './plate.js';

/** Says that selecting paints, wherever the user looks. A pinch has no ray to show it until it is too late. */
export interface PaintSign extends Pick<Plate, 'dispose'> {
  /** With no surface, the sign is hidden. */
  show(surface: string | undefined, seconds: number): void;
}

/** In pixels. */
const [WIDTH, HEIGHT, MARGIN] = [720, 128, 16];
const HEIGHT_METRES = 0.11;
const OFFSET = { metres: 1.1, slackRadians: 0.25 };
/** Above the line of sight, so that it hides neither the panel nor the floor that is looked at. */
const RISE_RADIANS = 0.3;

/** @param head the camera, whose parent takes the sign */
export function createPaintSign(head: Object3D): PaintSign {
  const plate = createPlate('paint sign', WIDTH, HEIGHT);
  const { object } = plate;
  const follower = createHeadFollower(object, head);
  const gaze = new Vector3();
  let drawn: string | undefined;
  object.scale.setScalar(HEIGHT_METRES);
  object.material.depthTest = false;
  object.material.transparent = true;

  return {
    show(surface, seconds) {
      object.visible = surface !== undefined;
      if (surface === undefined) return follower.reset();
      if (!object.parent) head.parent?.add(object);
      const pitch = Math.asin(gaze.set(0, 0, -1).applyQuaternion(head.quaternion).normalize().y);
      follower.update({ ...OFFSET, dipRadians: -pitch - RISE_RADIANS }, seconds);
      if (surface === drawn) return;
      drawn = surface;
      plate.draw(COLOURS.accent, (pen) => {
        pen.fillStyle = COLOURS.onAccent;
        pen.textAlign = 'center';
        pen.font = 'bold 44px system-ui, sans-serif';
        pen.fillText(`Selecting paints ${surface}`, WIDTH / 2, 56, WIDTH - 2 * MARGIN);
        pen.font = '34px system-ui, sans-serif';
        pen.fillText('To stop, choose Select in the panel', WIDTH / 2, 104, WIDTH - 2 * MARGIN);
      });
    },
    dispose: plate.dispose,
  };
}
