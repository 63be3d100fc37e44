import { type Material, Matrix4, Mesh, type Object3D } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';

const IDENTITY = new Matrix4();

/**
 * Draws siblings that share a material as one mesh that does not collide. They stay in the scene, on no
 * camera's layer, so that each still has its surface. Returns the function that undoes it.
 */
export function mergeDrawn(meshes: Mesh[]): () => void {
  const batches = new Map<string, Mesh[]>();
  for (const mesh of meshes) {
    const key = `${mesh.parent?.id} ${(mesh.material as Material).uuid} ${mesh.castShadow}`;
    const batch = batches.get(key) ?? [];
    batches.set(key, batch);
    batch.push(mesh);
  }
  const merging = [...batches.values()].filter((batch) => batch.length > 1);
  const merged = merging.map((batch) => {
    const [{ material, castShadow, parent }] = batch;
    const parts = batch.map(({ geometry, matrix }) =>
      matrix.equals(IDENTITY) ? geometry : geometry.clone().applyMatrix4(matrix),
    );
    const mesh = Object.assign(new Mesh(mergeGeometries(parts), material), {
      castShadow,
      receiveShadow: true,
    });
    mesh.userData.body = 'none';
    // Ripples and the like lie on water, so it goes before them.
    if ((material as Material).transparent) mesh.renderOrder = -1;
    for (const { layers } of batch) layers.disableAll();
    (parent as Object3D).add(mesh);
    return mesh;
  });
  return () => {
    for (const mesh of merged) mesh.removeFromParent().geometry.dispose();
    for (const { layers } of merging.flat()) layers.set(0);
  };
}
