import { type Box3, MathUtils, PerspectiveCamera, Sphere, Spherical, Vector2, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { damp } from '../../../library/entries/internal.js';

/** The Edit view's camera, which the mouse, fingers and keys turn about a point. */
export interface Orbit {
  readonly camera: PerspectiveCamera;
  /** Where that point is in the view, from -1 to 1 each way. */
  readonly centre: Vector2;
  /** Which way it looks, in radians to the left of -z. */
  readonly heading: number;
  /** Glides until a box fills the view. With a heading, it goes there at once. */
  frame(box: Box3, heading?: number): void;
  /** @param free the fractions of the view's width and height that the panel leaves, from the top left */
  update(free: Vector2): void;
}

const FIELD_OF_VIEW_DEGREES = 45;
/** From straight down. */
const TILT_RADIANS = { framing: 0.7, most: 1.5 };
const LEAST_RADIUS_METRES = 2.5;
/** A floor is flat, and fills little of its bounding sphere. */
const SNUGNESS = 0.88;
/** Of the distance to the point. */
const ARRIVED_FRACTION = 0.004;
const GLIDE_PER_SECOND = 9;
const ZOOM_KEYS: Record<string, number> = {
  '+': 0.85,
  '=': 0.85,
  PageUp: 0.85,
  '-': 1 / 0.85,
  PageDown: 1 / 0.85,
};
/** The near and far planes, as multiples of the distance to the point. */
const DEPTH = { near: 0.02, far: 200 };

export function createOrbit(element: HTMLElement, onChange: () => void): Orbit {
  const camera = new PerspectiveCamera(FIELD_OF_VIEW_DEGREES);
  const controls = new OrbitControls(camera, element);
  Object.assign(controls, {
    screenSpacePanning: false,
    zoomToCursor: true,
    keyPanSpeed: 20,
    keyRotateSpeed: 10,
  });
  Object.assign(controls, { maxPolarAngle: TILT_RADIANS.most, minDistance: 1, maxDistance: 20_000 });
  const { target } = controls;
  const [centre, room] = [new Vector2(), new Vector2(1, 1)];
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  let goal: { target: Vector3; position: Vector3 } | undefined;
  let shape = '';
  let movedAt = 0;

  const stopGliding = (): void => {
    goal = undefined;
  };
  controls.listenToKeyEvents(element);
  controls.addEventListener('change', onChange);
  controls.addEventListener('start', stopGliding);
  element.addEventListener('keydown', (event) => {
    if (event.key.startsWith('Arrow')) stopGliding();
    if (!Object.hasOwn(ZOOM_KEYS, event.key) || event.ctrlKey || event.metaKey) return;
    stopGliding();
    camera.position.lerpVectors(target, camera.position, ZOOM_KEYS[event.key]);
  });

  function fitView(): void {
    const { clientWidth: width, clientHeight: height } = element;
    const metres = camera.position.distanceTo(target);
    const next = [width, height, room.x, room.y, metres].join();
    if (next === shape || !width || !height) return;
    shape = next;
    centre.set(room.x - 1, 1 - room.y);
    Object.assign(camera, { near: DEPTH.near * metres, far: DEPTH.far * metres });
    camera.setViewOffset(width, height, (-centre.x * width) / 2, (centre.y * height) / 2, width, height);
    onChange();
  }

  return {
    camera,
    centre,
    get heading() {
      return controls.getAzimuthalAngle();
    },
    frame(box, heading) {
      const { center, radius } = box.getBoundingSphere(new Sphere());
      const aspect = element.clientWidth / element.clientHeight || 1;
      const halfWidth =
        Math.tan(MathUtils.degToRad(FIELD_OF_VIEW_DEGREES / 2)) * Math.min(room.y, room.x * aspect);
      const tilt =
        heading === undefined
          ? Math.min(controls.getPolarAngle(), TILT_RADIANS.framing)
          : TILT_RADIANS.framing;
      const offset = new Spherical(
        Math.max(SNUGNESS * radius, LEAST_RADIUS_METRES) / halfWidth,
        tilt,
        heading ?? controls.getAzimuthalAngle(),
      );
      goal = { target: center, position: new Vector3().setFromSpherical(offset).add(center) };
      movedAt = performance.now();
      if (heading === undefined && !reducedMotion.matches) return;
      target.copy(goal.target);
      camera.position.copy(goal.position);
    },
    update(free) {
      // The loop's own frame time is capped, which would draw a glide out on a slow device.
      const seconds = (performance.now() - movedAt) / 1000;
      movedAt = performance.now();
      room.copy(free);
      if (goal) {
        const t = damp(0, 1, GLIDE_PER_SECOND, seconds);
        target.lerp(goal.target, t);
        camera.position.lerp(goal.position, t);
        if (
          camera.position.distanceTo(goal.position) <
          ARRIVED_FRACTION * goal.position.distanceTo(goal.target)
        )
          stopGliding();
      }
      controls.update();
      fitView();
    },
  };
}
