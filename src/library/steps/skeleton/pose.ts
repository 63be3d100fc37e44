import { Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import type { Anatomy } from './anatomy.js';
import { localMatrix, matrixIn } from './rest-pose.js';

/** The body as its clips pose it, apart from how the app places it: in leg lengths, with y up. */
export interface Pose {
  /** Each leg's ankle and ball, lowered by their resting heights, so that both are level with a flat sole. */
  feet: Vector3[][];
  hips: Vector3;
  /** Level and a unit long. */
  facing: Vector3;
  /** The height of the lowest sole. */
  lowest: number;
  /** The height of the model's own floor. */
  floor: number;
  /** Since the pose before. A field, because passing a fraction to a function allocates. */
  seconds: number;
}

/** three 0.160 has no `pivot`. */
type Pivoted = Object3D & { pivot?: Vector3 | null };

const UP = new Vector3(0, 1, 0);
/** Every reader works in these, since a crowd's time goes in waiting for memory. */
const shared: Matrix4[] = [];
const local = new Matrix4();
const point = new Vector3();

/** Reads a pose from the few nodes between `frame` and the feet. */
export function createPoseReader(frame: Object3D | null, { legs, trunk, forward }: Anatomy) {
  /** Turns the frame so that the axis which is most nearly up in the world is y. */
  const level = new Matrix4();
  const unlevel = new Matrix4();
  const links: { node: Object3D; parent: Matrix4; matrix: Matrix4 }[] = [];
  function link(node: Object3D | null): Matrix4 {
    if (!node || node === frame) return level;
    const known = links.find((each) => each.node === node);
    if (known) return known.matrix;
    const parent = link(node.parent);
    shared[links.length] ??= new Matrix4();
    const matrix = shared[links.length];
    links.push({ node, parent, matrix });
    return matrix;
  }
  const trunkMatrix = link(trunk);
  const chains = legs.map(({ foot, hip }) => [link(foot), link(hip)]);
  const pose: Pose = {
    feet: legs.map(() => [new Vector3(), new Vector3()]),
    hips: new Vector3(),
    facing: new Vector3(),
    lowest: 0,
    floor: 0,
    seconds: 0,
  };
  const size = { leg: 1 };
  const toWorld = new Matrix4();
  let upAxis = 5;

  return {
    pose,
    /** Its `leg` is a leg's length in the frame's units, and `toWorld` takes those units to the world. */
    size,
    toWorld,
    /** Finds the frame in the world. True if another of its axes has come to be up. */
    place(): boolean {
      const { elements } = matrixIn(null, frame, toWorld);
      const before = Math.abs(upAxis);
      let axis = before;
      for (let i = 1; i < 12; i += 4) if (Math.abs(elements[i]) > 1.5 * Math.abs(elements[axis])) axis = i;
      const signed = elements[axis] < 0 ? -axis : axis;
      const turned = signed !== upAxis;
      if (turned) {
        upAxis = signed;
        point.set(0, 0, 0).setComponent(axis >> 2, Math.sign(signed));
        unlevel
          .copy(level.makeRotationFromQuaternion(new Quaternion().setFromUnitVectors(point, UP)))
          .invert();
      }
      if (upAxis !== 5) toWorld.multiply(unlevel);
      return turned;
    },
    read(): void {
      for (const { node, parent, matrix } of links) {
        const isPlain = node.matrixAutoUpdate && !(node as Pivoted).pivot;
        matrix.multiplyMatrices(
          parent,
          isPlain ? local.compose(node.position, node.quaternion, node.scale) : localMatrix(node),
        );
      }
      const { feet, hips, facing } = pose;
      facing.copy(forward).applyMatrix4(trunkMatrix).sub(point.setFromMatrixPosition(trunkMatrix));
      size.leg = facing.length();
      facing.setY(0).normalize();
      hips.set(0, 0, 0);
      pose.lowest = Infinity;
      for (let i = 0; i < legs.length; i++) {
        hips.add(point.setFromMatrixPosition(chains[i][1]));
        for (let k = 0; k < 2; k++) {
          const at = feet[i][k].copy(legs[i].points[k]).applyMatrix4(chains[i][0]).divideScalar(size.leg);
          at.y -= legs[i].heights[k];
          pose.lowest = Math.min(pose.lowest, at.y);
        }
      }
      hips.divideScalar(size.leg * legs.length);
    },
  };
}
