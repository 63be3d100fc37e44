import {
  type Bone,
  type BufferGeometry,
  Color,
  Float32BufferAttribute,
  type Material,
  Matrix4,
  Skeleton,
  SkinnedMesh,
  Sphere,
  Uint8BufferAttribute,
  Vector3,
} from 'three';
import { DRAW_ORDER } from '../../scenery/draw-order.js';

/** How a vertex looks and moves: its colour, and up to four `[bone, weight]` pairs. */
export type SkinVertex = (point: Vector3, colour: Color) => readonly (readonly [number, number])[];

/** Gives each vertex its colour and bones. */
export function addSkinAttributes(geometry: BufferGeometry, describeVertex: SkinVertex): BufferGeometry {
  const positions = geometry.getAttribute('position');
  const colours = new Float32Array(positions.count * 3);
  const bones = new Uint8Array(positions.count * 4);
  const weights = new Float32Array(positions.count * 4);
  const point = new Vector3();
  const colour = new Color();
  for (let vertex = 0; vertex < positions.count; vertex++) {
    const influences = describeVertex(point.fromBufferAttribute(positions, vertex), colour);
    const total = influences.reduce((sum, [, weight]) => sum + weight, 0);
    influences.forEach(([bone, weight], slot) => {
      bones[vertex * 4 + slot] = bone;
      weights[vertex * 4 + slot] = weight / total;
    });
    colour.toArray(colours, vertex * 3);
  }
  return geometry
    .deleteAttribute('uv')
    .setAttribute('color', new Float32BufferAttribute(colours, 3))
    .setAttribute('skinIndex', new Uint8BufferAttribute(bones, 4))
    .setAttribute('skinWeight', new Float32BufferAttribute(weights, 4));
}

/** The left-hand mirror image of a right-hand shape. */
export function mirror(geometry: BufferGeometry): BufferGeometry {
  const node = geometry.clone().scale(-1, 1, 1);
  node.index?.array.reverse();
  return node;
}

/** One draw call, in which each bone's own transform carries its vertices from where they were modelled. */
export function createSkinnedMesh(geometry: BufferGeometry, material: Material, bones: Bone[]): SkinnedMesh {
  const mesh = new SkinnedMesh(geometry, material).add(...bones);
  const inverses = bones.map(() => new Matrix4());
  mesh.bind(new Skeleton(bones, inverses), new Matrix4());
  // Bounds would change with each pose. Given none, three skins every vertex to find some to sort by.
  mesh.frustumCulled = false;
  mesh.renderOrder = DRAW_ORDER.hands;
  mesh.boundingSphere = new Sphere(new Vector3(), 0);
  return mesh;
}
