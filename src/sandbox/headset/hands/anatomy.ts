import { Vector3 } from 'three';

/** A bone of the modelled right hand, which lies flat with the wrist at the origin, -z ahead and its back up. */
interface HandBone {
  /** The index in WebXR's order of the joint it starts at. It ends at the next. */
  joint: number;
  from: Vector3;
  to: Vector3;
  fromRadius: number;
  toRadius: number;
  part: 'palm' | 'finger' | 'tip';
}

interface Digit {
  /** Where its bone in the palm starts, and where that ends. */
  base: [number, number, number];
  knuckle: [number, number, number];
  /** Degrees towards the little finger. Spread fingers are meshed apart. */
  spread: number;
  lengths: number[];
  /** At each of its joints. */
  radii: number[];
}

/** Thumb to little finger, in millimetres. */
const DIGITS: Digit[] = [
  {
    base: [-25, -15, -33],
    knuckle: [-48, -21, -56],
    spread: -48,
    lengths: [33, 25],
    radii: [17, 12.5, 10.8, 9.2],
  },
  {
    base: [-17, -8, -35],
    knuckle: [-24, -6, -95],
    spread: -16,
    lengths: [38, 24, 23],
    radii: [14, 11, 9.6, 8.5, 7.6],
  },
  {
    base: [-3, -7, -34],
    knuckle: [-2, -3, -96],
    spread: -1,
    lengths: [43, 27, 25],
    radii: [14, 11, 9.6, 8.5, 7.6],
  },
  {
    base: [12, -7, -34],
    knuckle: [18, -6, -89],
    spread: 14,
    lengths: [39, 26, 24],
    radii: [14, 10.4, 9, 8, 7.2],
  },
  {
    base: [22, -10, -33],
    knuckle: [35, -13, -78],
    spread: 31,
    lengths: [31, 20, 22],
    radii: [14, 9.8, 8.2, 7.3, 6.6],
  },
];
const METRES_PER_MILLIMETRE = 0.001;

/** Each digit's bones from the palm outwards. With the wrist, they span all 25 joints. */
export const HAND_BONES: readonly HandBone[] = DIGITS.flatMap(
  ({ base, knuckle, spread, lengths, radii }, digit) => {
    const firstJoint = Math.max(1, digit * 5);
    const direction = new Vector3(0, 0, -1).applyAxisAngle(new Vector3(0, 1, 0), (-spread * Math.PI) / 180);
    let end = new Vector3(...base);
    return [0, ...lengths].map((length, i): HandBone => {
      const start = end;
      end = i === 0 ? new Vector3(...knuckle) : start.clone().addScaledVector(direction, length);
      return {
        joint: firstJoint + i,
        from: start.clone().multiplyScalar(METRES_PER_MILLIMETRE),
        to: end.clone().multiplyScalar(METRES_PER_MILLIMETRE),
        fromRadius: (radii[i] ?? 0) * METRES_PER_MILLIMETRE,
        toRadius: (radii[i + 1] ?? 0) * METRES_PER_MILLIMETRE,
        part: i === 0 ? 'palm' : i === lengths.length ? 'tip' : 'finger',
      };
    });
  },
);
