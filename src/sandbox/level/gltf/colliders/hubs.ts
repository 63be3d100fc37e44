import { BoxGeometry, type BufferGeometry, Euler, Matrix4, Object3D, PlaneGeometry, Vector3 } from 'three';
import type { Vec3 } from '../../../../library/entries/index.js';
import { meshesUnder, ownTag } from '../../../../library/entries/internal.js';
import { hiddenMaterial } from '../godot-suffixes.js';
import type { NodeReader } from './node-reader.js';

interface BoxCollider {
  position?: Vec3;
  /** Radians. */
  rotation?: Vec3;
  scale?: Vec3;
}

interface Heightfield {
  /** Rows along z, of heights along x. */
  data: number[][];
  distance?: number;
  offset?: Vec3;
}

/** `trimesh` needs no reading: it says that a node's meshes collide, as every mesh does here. */
interface Components {
  visible?: boolean | { visible?: boolean };
  'nav-mesh'?: object;
  'box-collider'?: BoxCollider;
  heightfield?: Heightfield;
  'spawn-point'?: object;
  waypoint?: { canBeSpawnPoint?: boolean; canBeOccupied?: boolean };
}

const EXTENSION = 'MOZ_hubs_components';

/** Hides a Hubs scene's helper meshes, builds its colliders, and tags its spawn point. */
export async function readHubs({ scene, each, addCollider }: NodeReader): Promise<void> {
  const spawns: Object3D[] = [];
  const seats: Object3D[] = [];
  await each<{ [EXTENSION]: Components }>([EXTENSION], (node, { [EXTENSION]: components }) => {
    const { visible, waypoint, heightfield, 'box-collider': box } = components;
    const isHidden = (typeof visible === 'object' ? visible?.visible : visible) === false;
    if (isHidden || 'nav-mesh' in components)
      for (const mesh of meshesUnder(node)) mesh.material = hiddenMaterial(mesh);
    if ('spawn-point' in components || waypoint?.canBeSpawnPoint)
      (waypoint?.canBeOccupied ? seats : spawns).push(node);
    if (box) addCollider(node, boxOf(box));
    if (heightfield) addCollider(node, fieldOf(heightfield));
  });
  let isTagged = false;
  scene.traverse((object) => {
    isTagged ||= ownTag(object, 'spawn') !== undefined;
  });
  // An avatar there faces the node's +z.
  if (!isTagged)
    (spawns[0] ?? seats[0])?.add(
      Object.assign(new Object3D(), { userData: { spawn: true } }).rotateY(Math.PI),
    );
}

function vectorOf(given: Vec3 | undefined, otherwise: number): Vector3 {
  const { x = otherwise, y = otherwise, z = otherwise } = given ?? {};
  if (![x, y, z].every(Number.isFinite)) throw new Error('it has a measure that is not a number');
  return new Vector3(x, y, z);
}

function boxOf({ position, rotation, scale }: BoxCollider): BufferGeometry {
  const turn = new Euler().setFromVector3(vectorOf(rotation, 0));
  return new BoxGeometry(...vectorOf(scale, 1).toArray().map(Math.abs)).applyMatrix4(
    new Matrix4().makeRotationFromEuler(turn).setPosition(vectorOf(position, 0)),
  );
}

/** Bullet, which Hubs runs on, centres a heightfield's bounds on its offset, in height too. */
function fieldOf({ data, distance = 1, offset }: Heightfield): BufferGeometry {
  const columns = data?.[0]?.length;
  const isGrid =
    columns > 1 &&
    data.length > 1 &&
    data.every((row) => row.length === columns && row.every(Number.isFinite));
  if (!isGrid || !(distance > 0)) throw new Error('its heightfield is not a grid of numbers');
  const [across, along] = [columns - 1, data.length - 1];
  const field = new PlaneGeometry(across * distance, along * distance, across, along).rotateX(-Math.PI / 2);
  for (const [vertex, height] of data.flat().entries()) field.attributes.position.setY(vertex, height);
  return field.center().translate(...vectorOf(offset, 0).toArray());
}
