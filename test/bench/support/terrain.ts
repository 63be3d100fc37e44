import { Mesh, MeshBasicMaterial, PlaneGeometry } from 'three';

export const heightAt = (x, z) =>
  1.2 * Math.sin(x / 7) * Math.cos(z / 9) + 0.25 * Math.sin(x / 2.3 + z / 3.1);

/** The same 100 m of rolling grass, at any number of triangles. */
export function rollingTerrain(triangles) {
  const cells = Math.round(Math.sqrt(triangles / 2));
  const geometry = new PlaneGeometry(100, 100, cells, cells).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++) position.setY(i, heightAt(position.getX(i), position.getZ(i)));
  geometry.computeVertexNormals();
  return new Mesh(geometry, new MeshBasicMaterial({ name: 'grass' }));
}
