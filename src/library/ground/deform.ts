import {
  BufferAttribute,
  BufferGeometry,
  type Material,
  type Mesh,
  type Texture,
  Vector2,
  Vector3,
} from 'three';
import { dataKindOf } from '../surfaces/pixels/colour-space.js';
import { pixelsOf } from '../surfaces/pixels/load-pixel-readers.js';
import { placingTextureOf, readUv } from '../surfaces/pixels/uv.js';
import { type Pose, poseOf } from './geometry/pose.js';
import { standInFor } from './geometry/stand-in.js';

type Displaced = Material & {
  displacementMap?: Texture | null;
  displacementScale: number;
  displacementBias: number;
};

/** The work between pauses. A vertex may cost anything, from a sum to the first read of part of an image. */
const SLICE_MS = 0.2;
/** Vertices posed between looks at the clock. */
const BATCH = 16;

const point = new Vector3();
const uv = new Vector2();
const normal = new Vector3();
const texel = new Float32Array(4);

const materialOf = ({ material }: Mesh): Displaced | undefined =>
  (Array.isArray(material) ? material[0] : material) as Displaced;

/** Changes when what `deform` would give does. It is 0 for most meshes. */
export function deformationOf(mesh: Mesh): number {
  const { morphTargetInfluences: weights } = mesh;
  const material = materialOf(mesh);
  const map = material?.displacementMap;
  let sum = 0;
  for (let at = 0; weights && at < weights.length; at++) sum += weights[at] * Math.sqrt(at + 2);
  if (!material || !map) return sum;
  const { offset, repeat, rotation } = placingTextureOf(material, map);
  const placing = offset.x + Math.E * offset.y + Math.LN2 * repeat.x + Math.LN10 * repeat.y + rotation;
  const kind = dataKindOf(map);
  const decoding = kind === 'data' ? 0 : Math.LOG2E;
  const pixels = pixelsOf(map, kind) ? map.id + Math.SQRT2 * (1 + map.source.version) + decoding : 0;
  return (
    sum + pixels + placing + Math.PI * material.displacementScale + Math.SQRT1_2 * material.displacementBias
  );
}

/** Whether a mesh has a `displacementMap` that cannot be read yet. */
export function awaitsDisplacement(mesh: Mesh): boolean {
  const map = materialOf(mesh)?.displacementMap;
  return Boolean(map && !pixelsOf(map, dataKindOf(map)));
}

/** As three's vertex shader does it: along the normal, by the picture's red. */
function displace(mesh: Mesh, pose: Pose | undefined): Pose | undefined {
  const { geometry } = mesh;
  const { position, normal: normals } = geometry.attributes;
  const material = materialOf(mesh);
  const map = material?.displacementMap;
  const pixels = map && normals && pixelsOf(map, dataKindOf(map));
  if (!material || !map || !pixels) return pose;
  const placing = placingTextureOf(material, map);
  return (vertex, target) => {
    if (pose) pose(vertex, target);
    else target.fromBufferAttribute(position, vertex);
    if (!readUv(geometry, placing, vertex, uv)) uv.set(0, 0);
    pixels.read(uv.x, uv.y, 1, texel);
    const height = texel[0] * material.displacementScale + material.displacementBias;
    return target.addScaledVector(normal.fromBufferAttribute(normals, vertex).normalize(), height);
  };
}

/** The mesh itself, or a stand-in whose vertices are where bones, morph weights and a `displacementMap` draw them. */
export function* deform(mesh: Mesh): Generator<void, Mesh> {
  const pose = displace(mesh, poseOf(mesh));
  if (!pose) return mesh;
  const { attributes, index, groups, drawRange, userData } = mesh.geometry;
  const position = new BufferAttribute(new Float32Array(3 * attributes.position.count), 3);
  let pauseAt = performance.now() + SLICE_MS;
  for (let vertex = 0; vertex < position.count; vertex++) {
    pose(vertex, point).toArray(position.array, 3 * vertex);
    if ((vertex + 1) % BATCH > 0 || performance.now() < pauseAt) continue;
    yield;
    pauseAt = performance.now() + SLICE_MS;
  }
  const { skinIndex: _posed, ...kept } = attributes;
  const geometry = Object.assign(new BufferGeometry(), {
    attributes: { ...kept, position },
    index,
    groups,
    drawRange,
    userData,
  });
  return standInFor(mesh, { geometry });
}
