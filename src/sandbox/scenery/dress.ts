import type { Material, Mesh, MeshStandardMaterial, Object3D, Texture } from 'three';
import { readTags, SURFACES } from '../../library/entries/internal.js';
import { getDecor, getMaterialSpec, type MaterialSpec } from '../level/build/material-spec.js';
import { createFinishMaterial, finishOf, writeFinish } from './finishes/finish-material.js';
import { createTerrainMaterial } from './finishes/terrain-material.js';
import { createLettering } from './lettering.js';
import { createBakedLighting } from './light/baked-light.js';
import { mergeDrawn } from './merge-drawn.js';
import type { Easel } from './textures.js';

/** The sky light already reaches what is not metal, so the panorama adds only a little to that. */
const MATT_REFLECTION = 0.15;
const METAL_REFLECTION = 0.4;
/** The most light that an untextured material gives back. */
const BRIGHTEST_PAINT = 0.6;

/**
 * Gives marked meshes the look of their surface and the level's baked light, letters its signs, and gives
 * a model's own materials a sky to reflect, without
 * which metal is black.
 * Returns the function that undoes it and frees what it made.
 */
export function dress(root: Object3D, reflection: Texture, easel: Easel): () => void {
  const undo: (() => void)[] = [];
  const lighting = createBakedLighting(easel);
  const surfaces = new Set<unknown>();
  root.traverse((object) => surfaces.add(getMaterialSpec((object as Mesh).material as Material)?.surface));
  const finishes = easel.finishes(SURFACES.filter((surface) => surfaces.has(surface)));
  const [solid, clear] = [false, true].map((transparent) => createFinishMaterial(finishes, transparent));
  for (const material of [solid, clear]) lighting.apply(material);
  const fixed: Mesh[] = [];
  const blockers: Mesh[] = [];

  function wear(mesh: Mesh, standIn: Material, look: MaterialSpec): void {
    const material = finishOf(look)?.transparent ? clear : solid;
    const { body, area } = readTags(mesh);
    const isFixed = !('isInstancedMesh' in mesh) && ['static', 'none'].includes(body);
    writeFinish(mesh.geometry, look);
    // The material's name and tags play no part in a primitive's surface, so the swap cannot change it.
    mesh.material = material;
    mesh.receiveShadow = true;
    // Shadows are drawn once, so whatever moves would leave its own behind.
    mesh.castShadow = isFixed && material === solid;
    // A script may move or hide what it can find by name.
    if (isFixed && !mesh.name) fixed.push(mesh);
    if (mesh.castShadow && body === 'static' && !area && !look.glow) blockers.push(mesh);
    undo.push(() => {
      mesh.material = standIn;
    });
  }

  function blend(mesh: Mesh, standIn: Material, surfaces: string[]): void {
    const material = createTerrainMaterial(surfaces, easel);
    lighting.apply(material);
    blockers.push(mesh);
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
      const look = getMaterialSpec(material);
      if (!look) reflect(material as MeshStandardMaterial);
      else if (look.blend) blend(object as Mesh, material, look.blend);
      else if (material.visible) wear(object as Mesh, material, look);
    }
  });

  const { lamps, signTexts } = getDecor(root);
  lighting.bake(blockers, lamps);
  undo.push(mergeDrawn(fixed));
  if (signTexts.length > 0) {
    const lettering = createLettering(signTexts, new OffscreenCanvas(1, 1));
    root.add(lettering);
    undo.push(() => {
      const { geometry, material } = lettering.removeFromParent();
      for (const resource of [geometry, material, material.map]) resource?.dispose();
    });
  }

  return () => {
    for (const step of undo) step();
    for (const resource of [solid, clear, finishes, lighting]) resource.dispose();
  };
}
