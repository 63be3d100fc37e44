import { type ArrayCamera, Matrix3, Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';

/** A tracked head in its real room, and where an app has put that room in the world. */
export interface PlaySpace {
  /** In the room, in real metres. */
  readonly eyes: Vector3;
  readonly orientation: Quaternion;
  /** From the room's directions to the world's. */
  readonly axes: Matrix3;
  /** Units of the world to a real metre. */
  readonly scale: number;
  /** The room's floor under the eyes, in the world. */
  readonly feet: Vector3;
  /** The part of the feet's last move that the app made, in the world. */
  readonly rigMotion: Vector3;
  /** False if the pose is not finite. `isRiding` says that the ground is moving, and may be turning the room. */
  read(isRiding: boolean, seconds: number): boolean;
}

/** A faster turn is a snap. */
const SNAP = { radians: 0.1, radiansPerSecond: 6 };

const roomMatrix = new Matrix4();
const scratch = new Vector3();
const otherScratch = new Vector3();

export function createPlaySpace(head: Object3D, matrixOf: MatrixOf): PlaySpace {
  const lastRoomMatrix = new Matrix4();
  const eyes = new Vector3();
  const orientation = new Quaternion();
  const feet = new Vector3();
  const rigMotion = new Vector3();
  let hasPose = false;

  function readHead(): void {
    if (head.matrixAutoUpdate) {
      eyes.copy(head.position);
      orientation.copy(head.quaternion);
    } else head.matrix.decompose(eyes, orientation, scratch);
    // WebXR's stereo camera is at one eye, or behind both.
    const { cameras } = head as Partial<ArrayCamera>;
    if (cameras?.length === 2) eyes.lerpVectors(cameras[0].position, cameras[1].position, 0.5);
  }

  /** A turn swings the head round the room's origin, or the origin round the head. Neither is travel. */
  function discountTurn(isRiding: boolean, seconds: number): void {
    const radians = otherScratch
      .setFromMatrixColumn(lastRoomMatrix, 0)
      .angleTo(scratch.setFromMatrixColumn(roomMatrix, 0));
    const isSnap = radians > SNAP.radians + SNAP.radiansPerSecond * seconds;
    if (isRiding && !isSnap) return;
    scratch.setFromMatrixPosition(roomMatrix).sub(otherScratch.setFromMatrixPosition(lastRoomMatrix));
    if (scratch.lengthSq() < rigMotion.lengthSq()) rigMotion.copy(scratch);
  }

  const space = {
    eyes,
    orientation,
    axes: new Matrix3(),
    scale: 1,
    feet,
    rigMotion,
    read(isRiding: boolean, seconds: number): boolean {
      readHead();
      matrixOf(head.parent, roomMatrix);
      const scale = scratch.setFromMatrixColumn(roomMatrix, 0).length();
      scratch.copy(eyes).setY(0).applyMatrix4(roomMatrix);
      if (!(scale > 0 && Number.isFinite(scratch.lengthSq() + eyes.y + orientation.lengthSq()))) return false;
      feet.copy(scratch);
      rigMotion.set(0, 0, 0);
      if (hasPose && !roomMatrix.equals(lastRoomMatrix)) {
        rigMotion.subVectors(feet, scratch.copy(eyes).setY(0).applyMatrix4(lastRoomMatrix));
        discountTurn(isRiding, seconds);
      }
      hasPose = true;
      space.scale = scale;
      space.axes.setFromMatrix4(lastRoomMatrix.copy(roomMatrix));
      return true;
    },
  };
  return space;
}
