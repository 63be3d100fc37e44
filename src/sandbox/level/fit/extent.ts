import { Box3, type InstancedMesh, type Material, type Mesh, type Object3D, Vector3 } from 'three';
import { ownTag } from '../../../library/surfaces/tags.js';
import { makePassable } from '../gltf/godot-suffixes.js';

/** A sky is at least this wide, in metres, and this many times as tall as all the rest. */
const SKY_WIDTH = 40;
const SKY_HEIGHTS = 3;
const ROUNDNESS_SAMPLES = 64;

export interface Extent {
  /** Of everything but a sky. */
  ground: Box3;
  /** With the sky. */
  whole: Box3;
  /** A sphere, dome or box around the rest. */
  sky?: Mesh;
}

/** Measures a model as it stands. */
export function measureModel(model: Object3D): Extent {
  model.updateMatrixWorld(true);
  const parts = (model.getObjectsByProperty('isMesh', true) as Mesh[])
    .map((mesh) => ({ mesh, box: boundsOf(mesh) }))
    .filter(({ box }) => Number.isFinite(box.min.lengthSq() + box.max.lengthSq()))
    .sort((first, second) => heightOf(first.box) - heightOf(second.box));
  const union = (some: typeof parts): Box3 => some.reduce((all, { box }) => all.union(box), new Box3());
  const whole = union(parts);
  const rest = union(parts.slice(0, -1));
  const tallest = parts.at(-1);
  if (!tallest || rest.isEmpty() || !isSky(tallest.mesh, tallest.box, rest)) return { ground: whole, whole };
  return { ground: rest, whole, sky: tallest.mesh };
}

/** Makes a sky passable and keeps it out of the fog. Gives the function that undoes it. */
export function openSky(sky: Mesh): () => void {
  const { userData, material } = sky;
  sky.userData = { ...userData };
  makePassable(sky);
  sky.material = Object.assign((material as Material).clone(), { fog: false });
  return () => Object.assign(sky, { userData, material });
}

const heightOf = ({ min, max }: Box3): number => max.y - min.y;

/** From the bounds that the file states, so that no vertex is read. */
function boundsOf(mesh: Mesh): Box3 {
  const holder = 'isInstancedMesh' in mesh ? (mesh as InstancedMesh) : mesh.geometry;
  if (!holder.boundingBox) holder.computeBoundingBox();
  return new Box3().copy(holder.boundingBox as Box3).applyMatrix4(mesh.matrixWorld);
}

/** The shell of a room also surrounds everything, but it is not round, and things stand on its bottom. */
function isSky(mesh: Mesh, box: Box3, rest: Box3): boolean {
  const { x: width, y: height } = box.getSize(new Vector3());
  if (ownTag(mesh, 'body') || width < SKY_WIDTH || height < 0.4 * width) return false;
  if (height < SKY_HEIGHTS * heightOf(rest) || !box.containsPoint(rest.getCenter(new Vector3())))
    return false;
  if (rest.min.y - box.min.y > 0.3 * height && box.max.y - rest.max.y > 0.3 * height) {
    // A lamp that hangs in a room is as far from floor and ceiling, but is no ground.
    if (rest.max.x - rest.min.x > 2 * heightOf(rest) && Math.abs(height - width) < 0.1 * width) return true;
  }
  const centre = box.getCenter(new Vector3()).setY(box.max.y - width / 2);
  const positions = mesh.geometry.getAttribute('position');
  const point = new Vector3();
  return Array.from({ length: ROUNDNESS_SAMPLES }).every((_, sample) => {
    point.fromBufferAttribute(positions, Math.floor((sample * positions.count) / ROUNDNESS_SAMPLES));
    return Math.abs(point.applyMatrix4(mesh.matrixWorld).distanceTo(centre) / (width / 2) - 1) < 0.1;
  });
}
