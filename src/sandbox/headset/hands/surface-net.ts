import { type Box3, BufferGeometry, Float32BufferAttribute, MathUtils, Vector3 } from 'three';

/** The signed distance in metres from a point to a shape's surface: negative inside. */
export type Sdf = (point: Vector3) => number;

/** The union of two distances, with the crease between them filled over `blend` metres. */
export function smoothUnion(a: number, b: number, blend: number): number {
  const overlap = Math.max(blend - Math.abs(a - b), 0) / blend;
  return Math.min(a, b) - (overlap * overlap * blend) / 4;
}

/** The distance to a tapered capsule, whose radius changes evenly from one end to the other. */
export function capsuleSdf(from: Vector3, to: Vector3, fromRadius: number, toRadius: number): Sdf {
  const along = to.clone().sub(from);
  const lengthSquared = along.lengthSq();
  const offset = new Vector3();
  return (point) => {
    const t = MathUtils.clamp(offset.subVectors(point, from).dot(along) / lengthSquared, 0, 1);
    return offset.addScaledVector(along, -t).length() - fromRadius - (toRadius - fromRadius) * t;
  };
}

/** Meshes a signed distance field within `bounds`: a vertex in each cell the surface crosses, a quad on each edge. */
export function createSurfaceNet(distance: Sdf, bounds: Box3, cellMetres: number): BufferGeometry {
  const size = bounds.getSize(new Vector3()).divideScalar(cellMetres).ceil().addScalar(1);
  const strides = [1, size.x, size.x * size.y] as const;
  const point = new Vector3();
  const normal = new Vector3();
  const nodeAt = (node: number): Vector3 =>
    point
      .set(node % size.x, Math.floor(node / size.x) % size.y, Math.floor(node / strides[2]))
      .multiplyScalar(cellMetres)
      .add(bounds.min);

  const inside = new Uint8Array(strides[2] * size.z);
  for (let node = 0; node < inside.length; ) {
    const metres = distance(nodeAt(node));
    // Grid nodes within this distance are all on the same side of it, and need no sampling.
    const run = Math.min(Math.ceil(Math.abs(metres) / cellMetres / 1.2) || 1, size.x - (node % size.x));
    if (metres < 0) inside.fill(1, node, node + run);
    node += run;
  }

  const positions: number[] = [];
  const normals: number[] = [];
  const vertices = new Map<number, number>();
  function vertexIn(cell: number): number {
    const known = vertices.get(cell);
    if (known !== undefined) return known;
    nodeAt(cell).addScalar(cellMetres / 2);
    // The first pass lands near the surface, and the second on it.
    for (let pass = 0; pass < 2; pass++) {
      const metres = distance(point);
      for (const axis of ['x', 'y', 'z'] as const) {
        point[axis] += cellMetres / 10;
        normal[axis] = distance(point) - metres;
        point[axis] -= cellMetres / 10;
      }
      point.addScaledVector(normal.normalize(), -metres);
    }
    positions.push(...point);
    normals.push(...normal);
    vertices.set(cell, vertices.size);
    return vertices.size - 1;
  }

  const index: number[] = [];
  const [x, y, z] = strides;
  for (const [along, u, v] of [
    [x, y, z],
    [y, z, x],
    [z, x, y],
  ] as const) {
    for (let node = 0; node + along < inside.length; node++) {
      if (inside[node] === inside[node + along]) continue;
      const [first, second] = inside[node] ? [u, v] : [v, u];
      const [a, c] = [vertexIn(node), vertexIn(node - u - v)];
      index.push(a, vertexIn(node - first), c, a, c, vertexIn(node - second));
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('normal', new Float32BufferAttribute(normals, 3))
    .setIndex(index);
}
