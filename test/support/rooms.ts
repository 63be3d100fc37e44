import { BoxGeometry, Group, Mesh, MeshStandardMaterial } from 'three';

export const SIDES = ['floor', 'roof', 'west', 'east', 'north', 'south'];

/** A slab between two corners. */
export function slab([x0, y0, z0], [x1, y1, z1], surface = undefined) {
  const mesh = new Mesh(new BoxGeometry(x1 - x0, y1 - y0, z1 - z0), new MeshStandardMaterial());
  mesh.position.set((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2);
  if (surface) mesh.userData.surface = surface;
  return mesh;
}

/** A room of these inner sizes, centred on x and z with its floor at y = 0. `door` opens its east wall. */
export function room([width, height, depth], surface, { without = [], door = false } = {}) {
  const [x, y, z, t] = [width / 2, height, depth / 2, 0.15];
  const sides = {
    floor: [slab([-x - t, -t, -z - t], [x + t, 0, z + t], surface)],
    roof: [slab([-x - t, y, -z - t], [x + t, y + t, z + t], surface)],
    west: [slab([-x - t, 0, -z - t], [-x, y, z + t], surface)],
    east: door
      ? [
          slab([x, 0, -z - t], [x + t, y, -0.45], surface),
          slab([x, 0, 0.45], [x + t, y, z + t], surface),
          slab([x, 2, -0.45], [x + t, y, 0.45], surface),
        ]
      : [slab([x, 0, -z - t], [x + t, y, z + t], surface)],
    north: [slab([-x, 0, -z - t], [x, y, -z], surface)],
    south: [slab([-x, 0, z], [x, y, z + t], surface)],
  };
  return new Group().add(...SIDES.filter((side) => !without.includes(side)).flatMap((side) => sides[side]));
}

export const field = (surface = 'grass') => slab([-200, -1, -200], [200, -0.001, 200], surface);

export function eyring([width, height, depth], absorbed) {
  const area = 2 * (width * height + height * depth + depth * width);
  return (0.161 * width * height * depth) / (-area * Math.log(1 - absorbed));
}
