// A camera in a rig walks, and a camera in a car does not. Their motion is the same, so the parent has to tell.
import { Box3, Matrix4, type Mesh, type Object3D, Vector3 } from 'three';
import { isUnder } from '../../core/scene-graph.js';
import { localBoundsOf } from '../../ground/geometry/bounds.js';
import type { MatrixOf } from '../../ground/geometry/world-matrix.js';
import { isNamed } from '../../surfaces/words.js';

/** Finds the vehicle that a follower sits in, which need have no floor. */
export interface VehicleFinder {
  /** A few times a second. */
  update(): void;
  /**
   * The ancestor that alone has moved it of late, if that is a vehicle.
   *
   * @param floor what is under it, which a vehicle leaves behind
   * @param isSeated whether its eyes are too low for anyone on foot at its speed
   */
  find(floor: Object3D | undefined, isSeated: boolean): Object3D | undefined;
}

const VEHICLE_WORDS =
  /^(vehicle|car|truck|van|bus|jeep|kart|cart|wagon|tank|train|tram|boat|(space|air)?ship|air(plane|craft)|helicopter|cockpit|chassis|bike|bicycle|motor(bike|cycle)?|horse|saddle|seat)$/;
/** A part of a body is at least so long and wide, and thicker than a sign or a shadow. A sky or an endless floor is over `most`. */
const PART_METRES = { long: 0.5, wide: 0.3, thick: 0.015, most: 19.9 };
/** Together its parts are longer than a person is wide, and than they are high, and come this near to the follower. */
const BODY_METRES = { long: 1.4, wide: 0.5, near: 1.5 };
/** An ancestor with more under it is a level. */
const MAX_NODES = 400;
const SEAT_METRES = 0.05;

const [matrix, toAncestor] = [new Matrix4(), new Matrix4()];
const [box, body] = [new Box3(), new Box3()];
const [size, point, scale] = [new Vector3(), new Vector3(), new Vector3()];

function isPart(bounds: Box3): boolean {
  const [thick, wide, long] = bounds
    .getSize(size)
    .toArray()
    .sort((a, b) => a - b);
  const least = PART_METRES;
  return thick > least.thick && wide > least.wide && long > least.long && long < least.most;
}

/** Whether the meshes under `ancestor`, apart from the follower's own, make a body around it. */
function hasBody(ancestor: Object3D, object: Object3D, matrixOf: MatrixOf): boolean {
  // In metres, along the ancestor's own axes.
  scale.setFromMatrixScale(matrixOf(ancestor, toAncestor));
  toAncestor.invert().premultiply(matrix.makeScale(scale.x, scale.y, scale.z));
  body.makeEmpty();
  const nodes = [ancestor];
  for (const node of nodes) {
    if (node === object || !node.visible || 'isCamera' in node || 'isSkinnedMesh' in node) continue;
    if (nodes.length + node.children.length > MAX_NODES) return false;
    nodes.push(...node.children);
    const { isMesh, geometry } = node as Mesh;
    if (!isMesh || !geometry?.attributes?.position?.array) continue;
    box.copy(localBoundsOf(geometry)).applyMatrix4(matrixOf(node, matrix).premultiply(toAncestor));
    if (isPart(box)) body.union(box);
  }
  const { x, y, z } = body.getSize(size);
  point.setFromMatrixPosition(matrixOf(object, matrix)).applyMatrix4(toAncestor);
  const isLong = Math.max(x, z) > Math.max(y, BODY_METRES.long) && Math.min(x, z) > BODY_METRES.wide;
  return isLong && body.distanceToPoint(point) < BODY_METRES.near;
}

/** An ancestor, and the follower's place in it, in metres. */
interface Seat {
  origin: Vector3;
  place: Vector3;
}

/** @param isTracked whether it is a real head, which moves about its parent as it likes */
export function createVehicleFinder(object: Object3D, isTracked: boolean, matrixOf: MatrixOf): VehicleFinder {
  /** Each ancestor at the last two updates, and what has been found of its meshes since. */
  let known = new Map<Object3D, { seats: Seat[]; hasBody?: boolean }>();

  function* ancestors(): Generator<[Object3D, Seat]> {
    for (let each = object.parent; each?.parent; each = each.parent) {
      const place = new Vector3().setFromMatrixPosition(matrixOf(isTracked ? object.parent : object, matrix));
      const origin = new Vector3().setFromMatrixPosition(matrixOf(each, matrix));
      scale.setFromMatrixScale(matrix);
      yield [each, { origin, place: place.applyMatrix4(matrix.invert()).multiply(scale) }];
    }
  }

  function update(): void {
    if (known.size === 0 && !object.parent?.parent) return;
    const before = known;
    known = new Map();
    for (const [each, seat] of ancestors())
      known.set(each, { seats: [seat, ...(before.get(each)?.seats.slice(0, 1) ?? [])] });
  }

  update();
  return {
    update,
    find(floor, isSeated) {
      for (const [each, { origin, place }] of ancestors()) {
        const past = known.get(each) ?? { seats: [] };
        const hasLeftSeat = past.seats.some((seat) => seat.place.distanceTo(place) > SEAT_METRES);
        if (hasLeftSeat || (floor && isUnder(floor, each))) return undefined;
        if (past.seats.every((seat) => seat.origin.equals(origin))) continue;
        if (isSeated || isNamed(each, VEHICLE_WORDS)) return each;
        past.hasBody ??= hasBody(each, object, matrixOf);
        if (past.hasBody) return each;
      }
      return undefined;
    },
  };
}
