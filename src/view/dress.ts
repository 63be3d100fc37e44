import {
  type Material,
  type Mesh,
  MeshLambertMaterial,
  MeshPhongMaterial,
  type MeshStandardMaterial,
  MixOperation,
  type Object3D,
  type Texture,
} from 'three';
import { readLook } from '../surfaces/look.js';
import type { BuiltInSurface } from '../surfaces/names.js';
import { readTags } from '../surfaces/tags.js';
import { FINISHES } from './paint-tasks.js';
import { createTerrainMaterial } from './terrain-material.js';
import type { Easel } from './textures.js';

/** The sky light already reaches what is not metal, so the panorama adds only a little to that. */
const MATT_REFLECTION = 0.15;
const METAL_REFLECTION = 0.4;
/** The most light that an untextured material gives back. */
const BRIGHTEST_PAINT = 0.6;

/**
 * Gives marked meshes the look of their surface, and a model's own materials a sky to reflect, without
 * which metal is black.
 * Returns the function that undoes it and frees what it made.
 */
export function dress(root: Object3D, reflection: Texture, easel: Easel): () => void {
  const made = new Map<string | undefined, MeshLambertMaterial | MeshPhongMaterial>();
  const undo: (() => void)[] = [];

  function createMaterial(surface: string | undefined): MeshLambertMaterial | MeshPhongMaterial {
    if (!surface || !Object.hasOwn(FINISHES, surface)) return new MeshLambertMaterial({ vertexColors: true });
    const finish = FINISHES[surface as BuiltInSurface];
    const map = easel.finish(surface as BuiltInSurface);
    const matt = { map, vertexColors: true, transparent: finish.transparent ?? false };
    if (!finish.gloss) return new MeshLambertMaterial(matt);
    const mirror = { envMap: reflection, combine: MixOperation, reflectivity: finish.gloss };
    return new MeshPhongMaterial({ ...matt, ...mirror, shininess: 80, specular: 0x333333 });
  }

  function wear(mesh: Mesh, standIn: Material, surface: string | undefined): void {
    const material = made.get(surface) ?? createMaterial(surface);
    made.set(surface, material);
    // The material's name and tags play no part in a primitive's surface, so the swap cannot change it.
    mesh.material = material;
    mesh.receiveShadow = true;
    // Shadows are drawn once, so whatever moves would leave its own behind.
    mesh.castShadow =
      !material.transparent &&
      !('isInstancedMesh' in mesh) &&
      ['static', 'none'].includes(readTags(mesh).body);
    undo.push(() => {
      mesh.material = standIn;
    });
  }

  function blend(mesh: Mesh, standIn: Material, surfaces: string[]): void {
    const material = createTerrainMaterial(surfaces, easel);
    Object.assign(mesh, { material, receiveShadow: true });
    undo.push(() => {
      mesh.material = standIn;
      material.dispose();
    });
  }

  function reflect(material: MeshStandardMaterial): void {
    if (!material.isMeshStandardMaterial || material.envMap) return;
    const { metalness, color } = material;
    const colour = color.clone();
    // glTF's defaults make fully rough metal, which is what a file gets by saying nothing, and is never meant.
    if (metalness === 1 && material.roughness === 1 && !material.metalnessMap) material.metalness = 0;
    // Bare white burns out in the sun, and its shapes run together.
    const brightest = Math.max(color.r, color.g, color.b);
    if (!material.map && !material.vertexColors && brightest > BRIGHTEST_PAINT) {
      color.multiplyScalar(BRIGHTEST_PAINT / brightest);
    }
    material.envMap = reflection;
    material.envMapIntensity =
      material.metalness > 0.5 && !material.metalnessMap ? METAL_REFLECTION : MATT_REFLECTION;
    undo.push(() => {
      Object.assign(material, { envMap: null, metalness, color: colour });
    });
  }

  root.traverse((object) => {
    for (const material of [(object as Partial<Mesh>).material ?? []].flat()) {
      const look = readLook(material);
      if (!look) reflect(material as MeshStandardMaterial);
      else if (look.blend) blend(object as Mesh, material, look.blend);
      else if (material.visible) wear(object as Mesh, material, look.surface);
    }
  });

  return () => {
    for (const step of undo) step();
    for (const material of made.values()) {
      material.map?.dispose();
      material.dispose();
    }
  };
}
