import type { InstancedMesh, Mesh, Object3D, SkinnedMesh, Texture } from 'three';

/** Frees the geometries, materials, skeletons, textures and decoded images under `root`. */
export function disposeTree(root: Object3D): void {
  root.traverse((object) => {
    const { geometry, material = [] } = object as Partial<Mesh>;
    geometry?.dispose();
    (object as Partial<SkinnedMesh>).skeleton?.dispose();
    if ((object as InstancedMesh).isInstancedMesh) (object as InstancedMesh).dispose();
    for (const each of [material].flat()) {
      for (const value of Object.values(each) as (Texture<Partial<ImageBitmap> | null> | null)[]) {
        if (!value?.isTexture) continue;
        value.dispose();
        value.image?.close?.();
      }
      each.dispose();
    }
  });
}
