import { BackSide, Box3, type Material, Matrix4, type Mesh, type Texture, Vector3 } from 'three';
import { rootOf } from '../../core/scene-graph.js';
import { worldBoundsOf } from '../../ground/geometry/bounds.js';
import { hasInstances } from '../../ground/geometry/mesh-data.js';
import { originalOf, standInFor } from '../../ground/geometry/stand-in.js';
import { worldMatrixOf } from '../../ground/geometry/world-matrix.js';
import { partNames } from '../object-names.js';
import { isInwardDome } from './topology.js';
import { SOLID_THING } from './word-lists.js';

const SKY = /\bsky ?(box|dome|sphere|shader)\b/;
/** A nameless sky is at least this wide, and this many times as tall as all that it surrounds. */
const SHELL = { minMetres: 40, timesTheRest: 3, minHeightToWidth: 0.4 };
/** How far from a true sphere or cube a shell may be, as a fraction of its size. */
const SHAPE_TOLERANCE = 0.1;
/** In a cube of sky, the level hangs this fraction of the height clear of both the top and the bottom. */
const CUBE_CLEARANCE = 0.3;
const SAMPLES = 64;
/** Of the rest of a scene, so many objects and instances of each are measured, and a mesh of more vertices by a sample. */
const REST = { objects: 500, instances: 16, vertices: 2000 };

/** Whether a mesh is a sky, by its names, by how it is drawn, or because it surrounds the rest of its scene. */
export function isSky(mesh: Mesh, material: Material & { emissiveMap?: Texture | null }): boolean {
  const names = partNames(mesh, material);
  if (names.some((name) => SKY.test(name) && !SOLID_THING.test(name.replace(SKY, '')))) return true;
  // A material called `Sky` may only be that colour.
  const isNamed = names.some((name) => /^sky\b/.test(name));
  if (isNamed && material.side === BackSide) return true;
  const isUnlit = Boolean(material.emissiveMap) || /Basic|Shader/.test(material.type);
  return ((isUnlit || isNamed) && isInwardDome(mesh, material)) || surroundsScene(mesh);
}

const heightOf = ({ min, max }: Box3): number => max.y - min.y;

/** The shell of a room also surrounds everything, but it is not round, and things stand on its bottom. */
function surroundsScene(mesh: Mesh): boolean {
  if (hasInstances(mesh) || !mesh.geometry.attributes.position?.count) return false;
  // A sample rules out nearly every mesh, without a pass over its vertices.
  const points = sampleVertices(mesh);
  const sampled = new Box3().setFromPoints(points).getSize(new Vector3());
  if (!(2 * sampled.y >= SHELL.minHeightToWidth * Math.max(SHELL.minMetres, sampled.x))) return false;
  const shell = worldBoundsOf(mesh);
  const { x: width, y: height } = shell.getSize(new Vector3());
  if (!(width >= SHELL.minMetres && height >= SHELL.minHeightToWidth * width)) return false;
  const centre = shell.getCenter(new Vector3()).setY(shell.max.y - width / 2);
  const isSphere = points.every(
    (point) => Math.abs((2 * point.distanceTo(centre)) / width - 1) < SHAPE_TOLERANCE,
  );
  if (!isSphere && Math.abs(height - width) >= SHAPE_TOLERANCE * width) return false;
  const rest = boundsOfRest(mesh, height / SHELL.timesTheRest);
  if (!rest) return false;
  const middle = rest.getCenter(new Vector3());
  if (!shell.containsPoint(middle)) return false;
  // What stands on a small planet is within its bounds too.
  if (isSphere) return middle.distanceTo(centre) < ((1 - SHAPE_TOLERANCE) * width) / 2;
  const clearance = Math.min(rest.min.y - shell.min.y, shell.max.y - rest.max.y);
  // A lamp that hangs in a room is as far from floor and ceiling, but is no ground.
  return clearance > CUBE_CLEARANCE * height && rest.max.x - rest.min.x > 2 * heightOf(rest);
}

function sampleVertices({ geometry, matrixWorld }: Mesh): Vector3[] {
  const { position } = geometry.attributes;
  return Array.from({ length: SAMPLES }, (_, sample) =>
    new Vector3()
      .fromBufferAttribute(position, Math.floor((sample * position.count) / SAMPLES))
      .applyMatrix4(matrixWorld),
  );
}

/** Around the other meshes of a scene. Undefined if there are none, or as soon as they prove too tall. */
function boundsOfRest(shell: Mesh, maxHeight: number): Box3 | undefined {
  const rest = new Box3();
  const pending = [rootOf(shell)];
  // The shell may be a stand-in that is measured in metres.
  const toShellUnits = worldMatrixOf(originalOf(shell), new Matrix4())
    .invert()
    .premultiply(shell.matrixWorld);
  for (const object of pending) {
    pending.push(...object.children.slice(0, REST.objects - pending.length));
    const { isMesh, geometry, id } = object as Mesh;
    const position = isMesh && id !== shell.id ? geometry?.attributes?.position : undefined;
    if (!position?.array?.length) continue;
    const matrixWorld = worldMatrixOf(object, new Matrix4()).premultiply(toShellUnits);
    const mesh = standInFor(object as Mesh, { matrixWorld });
    const isSampled = position.count > REST.vertices && !geometry.boundingBox && !hasInstances(mesh);
    rest.union(
      isSampled ? new Box3().setFromPoints(sampleVertices(mesh)) : worldBoundsOf(mesh, REST.instances),
    );
    if (heightOf(rest) > maxHeight) return undefined;
  }
  return rest.isEmpty() ? undefined : rest;
}
