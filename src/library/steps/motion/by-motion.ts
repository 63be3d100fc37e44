import { Matrix4, type Object3D, Vector3 } from 'three';
import type { ContactSource, ContactSourceHost } from '../contact-source.js';
import { createFeetLocator } from './feet-locator.js';
import { createGait } from './gait.js';
import { createGaitDriver } from './gait-driver.js';

const matrix = new Matrix4();
const point = new Vector3();

/** Steps from where an object is, frame by frame. */
export function stepByMotion(
  object: Object3D,
  height: number | undefined,
  host: ContactSourceHost,
): ContactSource {
  const isCamera = 'isCamera' in object;
  const gait = createGait();
  const locator = createFeetLocator(host.castDown, height, isCamera);
  const driver = createGaitDriver(gait, host.findGround, host);
  const position = new Vector3();
  const now = { unread: 0 };
  return {
    position,
    get grounded() {
      return driver.grounded;
    },
    update(seconds, mayRest) {
      now.unread += seconds;
      if (mayRest) return driver.advance(seconds);
      const { elements } = host.matrixOf(object, matrix);
      if (!Number.isFinite(point.setFromMatrixPosition(matrix).lengthSq())) return;
      // A camera's x axis stays level however far it looks up or down. Which way other objects face is not known.
      if (isCamera) gait.facing.set(elements[2], 0, -elements[0]).normalize();
      position.copy(locator.feetUnder(point, now.unread));
      now.unread = 0;
      driver.setPosition(position, { crouching: locator.crouching });
      driver.advance(seconds);
      driver.flush();
    },
  };
}
