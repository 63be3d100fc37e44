import { Color, type InstancedMesh, Vector3 } from 'three';
import { createFigureMesh, SHADOW_RED } from './figure-mesh.js';
import type { FigurePose } from './figure-pose.js';

export interface Figures {
  readonly mesh: InstancedMesh;
  draw(index: number, pose: FigurePose): void;
  dispose(): void;
}

interface BodyPart {
  colour: 'coat' | 'skin' | 'dark' | 'trim';
  /** Half its width, height and depth, in metres. A limb adds half its span to the height. */
  size: Vector3;
  /** To the right of, above and ahead of what it is fixed to. */
  at: Vector3;
}

function part(colour: BodyPart['colour'], size: number[], at = [0, 0, 0]): BodyPart {
  return { colour, size: new Vector3().fromArray(size), at: new Vector3().fromArray(at) };
}

/** Fixed to the hips: coat, scarf, head, eyes, brim, crown and pack. */
const TRUNK = [
  part('coat', [0.21, 0.34, 0.16], [0, 0.21, 0]),
  part('trim', [0.14, 0.05, 0.135], [0, 0.52, 0.01]),
  part('skin', [0.14, 0.15, 0.14], [0, 0.68, 0.02]),
  part('dark', [0.016, 0.025, 0.014], [-0.052, 0.69, 0.147]),
  part('dark', [0.016, 0.025, 0.014], [0.052, 0.69, 0.147]),
  part('coat', [0.24, 0.018, 0.24], [0, 0.78, 0.02]),
  part('coat', [0.135, 0.09, 0.135], [0, 0.81, 0.02]),
  part('trim', [0.14, 0.17, 0.08], [0, 0.28, -0.18]),
];
const THIGH = part('dark', [0.078, 0.07, 0.082]);
const SHIN = part('dark', [0.062, 0.05, 0.066]);
const SHOE = part('trim', [0.068, 0.055, 0.13], [0, 0.05, 0.035]);
const ARM = part('coat', [0.058, 0.05, 0.062]);
const HAND = part('skin', [0.048, 0.055, 0.048]);
const SIDE = [THIGH, SHIN, SHOE, ARM, HAND];
const PARTS = [...TRUNK, ...SIDE, ...SIDE];
const SHADOW = part('dark', [0.55, 0.002, 0.62], [0, 0.02, 0]);
const JOINTS = [-1, 1].map((side) => ({
  hip: new Vector3(0.09 * side, 0, 0),
  shoulder: new Vector3(0.19 * side, 0.42, 0),
  hand: new Vector3(0.28 * side, -0.04, 0.03),
}));
const METRES = { bone: 0.395, ankle: 0.08 };
/** An arm goes back by this fraction of how far its own side's foot is ahead. */
const ARM_SWING = 0.55;
const COLOURS = { skin: '#e3b48c', dark: '#343a4a', trim: '#f0e4c8' };

const UP = new Vector3(0, 1, 0);
const [across, along, back, centre, from, to, knee, right] = Array.from({ length: 8 }, () => new Vector3());

/** Draws a small traveller for each of `coats`, all in one call. */
export function createFigures(coats: readonly string[]): Figures {
  const mesh = createFigureMesh(coats.length * (PARTS.length + 1));
  const matrices = mesh.instanceMatrix.array;
  const color = new Color();
  // Shadows come last, since they must blend over the feet and not hide them.
  const firstShadow = coats.length * PARTS.length;
  coats.forEach((coat, index) => {
    PARTS.forEach(({ colour }, at) => {
      mesh.setColorAt(index * PARTS.length + at, color.set(colour === 'coat' ? coat : COLOURS[colour]));
    });
    mesh.setColorAt(firstShadow + index, color.setRGB(SHADOW_RED, 0, 0));
  });
  let next = 0;
  let facing = UP;

  function offset(out: Vector3, origin: Vector3, { x, y, z }: Vector3): Vector3 {
    out.x = origin.x + right.x * x + facing.x * z;
    out.y = origin.y + y;
    out.z = origin.z + right.z * x + facing.z * z;
    return out;
  }

  /** Writes the next instance at `centre`, with `along` as its half height. */
  function write({ size }: BodyPart): void {
    back.crossVectors(right, along).normalize();
    across.crossVectors(along, back).normalize().multiplyScalar(size.x);
    back.multiplyScalar(size.z);
    const at = 16 * next++;
    across.toArray(matrices, at);
    along.toArray(matrices, at + 4);
    back.toArray(matrices, at + 8);
    centre.toArray(matrices, at + 12);
  }

  function drawFixed(bodyPart: BodyPart, origin: Vector3, up = UP): void {
    offset(centre, origin, bodyPart.at);
    along.copy(up).multiplyScalar(bodyPart.size.y);
    write(bodyPart);
  }

  function drawLimb(bodyPart: BodyPart, top: Vector3, bottom: Vector3): void {
    centre.lerpVectors(top, bottom, 0.5);
    along.subVectors(top, centre);
    along.multiplyScalar(1 + bodyPart.size.y / along.length());
    write(bodyPart);
  }

  function drawSide(hips: Vector3, sole: Vector3, joints: (typeof JOINTS)[number]): void {
    offset(from, hips, joints.hip);
    to.copy(sole).y += METRES.ankle;
    const bend = Math.sqrt(Math.max(0, METRES.bone ** 2 - from.distanceToSquared(to) / 4));
    knee.lerpVectors(from, to, 0.5).addScaledVector(facing, bend);
    drawLimb(THIGH, from, knee);
    drawLimb(SHIN, knee, to);
    drawFixed(SHOE, sole);
    const swing = -ARM_SWING * to.sub(hips).dot(facing);
    offset(to, hips, joints.hand).addScaledVector(facing, swing).y += swing * swing;
    drawLimb(ARM, offset(from, hips, joints.shoulder), to);
    drawFixed(HAND, to);
  }

  return {
    mesh,
    draw(index, pose) {
      facing = pose.facing;
      right.crossVectors(facing, UP);
      next = index * PARTS.length;
      for (let i = 0; i < TRUNK.length; i++) drawFixed(TRUNK[i], pose.hips);
      drawSide(pose.hips, pose.left, JOINTS[0]);
      drawSide(pose.hips, pose.right, JOINTS[1]);
      next = firstShadow + index;
      drawFixed(SHADOW, pose.ground, pose.up);
      mesh.instanceMatrix.needsUpdate = true;
    },
    dispose() {
      mesh.removeFromParent();
      mesh.geometry.dispose();
      mesh.material.dispose();
      mesh.dispose();
    },
  };
}
