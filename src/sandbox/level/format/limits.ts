/** What a level may bring. docs/content/level-format.md states them. */
export const LIMITS = {
  /** Of a model, counting every use of a mesh. */
  triangles: 4_000_000,
  vertices: 12_000_000,
  nodes: 50_000,
  instances: 200_000,
  nesting: 128,
  /** Of a level file. Repeats and prefabs multiply, so a short one could ask for more than memory holds. */
  primitives: 20_000,
  primitiveTriangles: 500_000,
  terrainCells: 250_000,
};

/** @example overLimit(LIMITS.nodes, 'nodes'); // 'has more than 50,000 nodes, which is the limit.' */
export function overLimit(limit: number, what: string): string {
  return `has more than ${limit.toLocaleString('en')} ${what}, which is the limit.`;
}
