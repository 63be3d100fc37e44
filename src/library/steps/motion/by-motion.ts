import { Matrix4, type Object3D, Vector3 } from 'three';
import type { ContactSource, ContactSourceHost } from '../contact-source.js';
import { createFeetLocator } from './feet-locator.js';
import { createGait } from './gait.js';
import { createGaitDriver } from './gait-driver.js';
import { createPacketSmoother } from './packet-smoother.js';
import { createTravelMeter } from './travel-meter.js';

const matrix = new Matrix4();
const point = new Vector3();

/** Steps from where an object is, frame by frame. */
export function stepByMotion(
  object: Object3D,
  height: number | undefined,
  host: ContactSourceHost,
): ContactSource {
  const { stated } = host;
  const gait = createGait();
  const locator = createFeetLocator(object, height, host);
  const packets = createPacketSmoother();
  const position = new Vector3();
  const travel = createTravelMeter();
  const now = { unread: 0, isSmoothed: false };
  const driver = createGaitDriver(gait, host.findGround, {
    onTeleport: host.onTeleport,
    onContact(contact, secondsAgo) {
      // A late packet looks like a stop.
      if (contact.kind !== 'scuff' || !now.isSmoothed) host.onContact(contact, secondsAgo);
    },
  });

  /** Reads the origin into `point` and the feet into `position`. False if they are nowhere. */
  function read(seconds: number): boolean {
    const { elements } = host.matrixOf(object, matrix);
    if (!Number.isFinite(point.setFromMatrixPosition(matrix).lengthSq())) return false;
    // A camera's x axis stays level however far it looks up or down. Which way other objects face is not known.
    if ('isCamera' in object) gait.facing.set(elements[2], 0, -elements[0]).normalize();
    position.copy(locator.feetUnder(point, matrix.getMaxScaleOnAxis(), seconds));
    return true;
  }

  return {
    position,
    get grounded() {
      return driver.grounded;
    },
    contactOf(foot) {
      read(0);
      return gait.contactOf(foot, position, locator.crouching);
    },
    update(seconds, mayRest) {
      now.unread += seconds;
      driver.advance(seconds);
      travel.carry(driver.platform);
      if (mayRest || !read(now.unread)) return;
      const smoothed = packets.update(travel.moveTo(point), now.unread);
      now.unread = 0;
      now.isSmoothed = smoothed !== undefined && !stated.velocity;
      const { crouching } = locator;
      driver.setPosition(position, {
        crouching,
        grounded: stated.grounded,
        velocity: stated.velocity ?? smoothed,
      });
      driver.flush();
    },
  };
}
