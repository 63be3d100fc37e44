import { BufferAttribute, type BufferGeometry, Color, Triangle, Vector3 } from 'three';
import { lerp } from '../../../library/entries/internal.js';
import type { Solid } from '../format/schema.js';

/** How much light the foot of a wall keeps: a baked stand-in for ambient occlusion. */
const FOOT_BRIGHTNESS = 0.75;

/**
 * Gives unindexed triangles UVs in metres, projected along the axis that each faces. `offset` is the
 * solid's place in the level, which lets a pattern run on across neighbours.
 */
export function projectUvs(geometry: BufferGeometry, offset: Vector3): void {
  const positions = geometry.getAttribute('position');
  const uvs = new BufferAttribute(new Float32Array(positions.count * 2), 2);
  const triangle = new Triangle();
  const normal = new Vector3();
  for (let first = 0; first < positions.count; first += 3) {
    triangle.setFromAttributeAndIndices(positions, first, first + 1, first + 2).getNormal(normal);
    const facesX = Math.abs(normal.x) > Math.abs(normal.z);
    const isFloor = Math.abs(normal.y) > 0.6;
    [triangle.a, triangle.b, triangle.c].forEach((corner, index) => {
      const { x, y, z } = corner.add(offset);
      uvs.setXY(first + index, facesX && !isFloor ? z : x, isFloor ? z : y);
    });
  }
  geometry.setAttribute('uv', uvs);
}

/** Bakes a solid's colour or tint into its vertices, so that solids of any colour can share a mesh. */
export function bakeColours(geometry: BufferGeometry, solid: Solid): BufferGeometry {
  const positions = geometry.getAttribute('position');
  const colours = new BufferAttribute(new Float32Array(positions.count * 3), 3);
  const { r, g, b } = new Color(solid.color ?? solid.tint ?? '#ffffff');
  for (let index = 0; index < positions.count; index++) {
    const light = lerp(FOOT_BRIGHTNESS, 1, positions.getY(index) / solid.size[1]);
    colours.setXYZ(index, r * light, g * light, b * light);
  }
  return geometry.setAttribute('color', colours);
}
