import { Matrix4, type Object3D, Vector3 } from 'three';
import { createLine } from '../../ground/geometry/line.js';
import type { Engine } from '../engine.js';

/** The cosine of a lean that nobody keeps up on foot, and those of a steady lean and of a floor that is square to it. */
const COSINES = { leaning: 0.5, steady: 0.9, square: 0.8 };
const RAY_METRES = { up: 0.3, down: 2.5 };
const TRAVEL = { checks: 4, metres: 0.1 };

const matrix = new Matrix4();
const axis = new Vector3();

/** Gives the check, made a few times a second, of whether something walks on a wall or a planet by its own y axis. */
export function createTiltCheck<Part>(
  object: Object3D,
  { ground, setup }: Engine<Part>,
): (origin: Vector3) => boolean {
  const [lastAxis, lastOrigin] = [new Vector3(), new Vector3()];
  const line = createLine<Part>();
  let checks = 0;
  return (origin) => {
    axis.setFromMatrixColumn(setup.matrixOf(object, matrix), 1).normalize();
    const mayWalk =
      axis.y < COSINES.leaning &&
      axis.dot(lastAxis) > COSINES.steady &&
      origin.distanceTo(lastOrigin) > TRAVEL.metres;
    lastAxis.copy(axis);
    lastOrigin.copy(origin);
    line.origin.copy(origin).addScaledVector(axis, RAY_METRES.up);
    line.target.copy(origin).addScaledVector(axis, -RAY_METRES.down);
    const hit = mayWalk ? ground.castLine(line) : undefined;
    checks = hit && hit.normal.dot(axis) > COSINES.square ? checks + 1 : 0;
    return checks >= TRAVEL.checks;
  };
}
