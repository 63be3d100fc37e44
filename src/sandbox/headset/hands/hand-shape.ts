import { Box3, type BufferGeometry, Color, MathUtils, Vector3 } from 'three';
import { HAND_BONES } from './anatomy.js';
import { addSkinAttributes } from './skin.js';
import { capsuleSdf, createSurfaceNet, smoothUnion } from './surface-net.js';

const CELL_METRES = 0.005;
const BOUNDS = new Box3(new Vector3(-0.115, -0.05, -0.205), new Vector3(0.095, 0.03, 0.055));
/** A wrist is this much wider than it is deep. */
const WRIST_OVAL = 1.4;
/** A glove in nobody's skin colour, darkening to a cuff. */
const GLOVE = new Color('#d9dde2');
const CUFF = new Color('#39434f');

/** A right hand as one smooth skin. Bone 0 is the wrist, and `HAND_BONES` follow. */
export function createHandShape(): BufferGeometry {
  const arm = capsuleSdf(new Vector3(0, -0.004, 0.012), new Vector3(0, -0.009, -0.028), 0.018, 0.02);
  const squashed = new Vector3();
  const wrist = (point: Vector3): number => arm(squashed.copy(point).setX(point.x / WRIST_OVAL));
  const capsules = HAND_BONES.map(({ from, to, fromRadius, toRadius, part }) => {
    // A tip's joint is at the skin, where the others are within the finger.
    const end = part === 'tip' ? to.clone().lerp(from, (0.6 * toRadius) / from.distanceTo(to)) : to;
    return { part, distance: capsuleSdf(from, end, fromRadius, toRadius) };
  });

  function hand(point: Vector3): number {
    let palm = wrist(point);
    let fingers = Number.POSITIVE_INFINITY;
    for (const { part, distance } of capsules) {
      if (part === 'palm') palm = smoothUnion(palm, distance(point), 0.012);
      else fingers = smoothUnion(fingers, distance(point), 0.003);
    }
    return smoothUnion(palm, fingers, 0.003);
  }

  const bones = [wrist, ...capsules.map(({ distance }) => distance)];
  return addSkinAttributes(createSurfaceNet(hand, BOUNDS, CELL_METRES), (point, colour) => {
    colour.lerpColors(GLOVE, CUFF, MathUtils.smoothstep(point.z, -0.014, 0.004));
    // The palm stretches as a whole, while a finger bends sharply and leaves its neighbour alone.
    const reach = MathUtils.lerp(0.005, 0.0015, MathUtils.smoothstep(point.length(), 0.06, 0.11));
    return bones
      .map((distance, bone) => [bone, Math.exp(-distance(point) / reach)] as const)
      .sort((a, b) => b[1] - a[1])
      .slice(0, 4);
  });
}
