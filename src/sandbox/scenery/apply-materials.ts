import type { Material, Mesh, MeshStandardMaterial, Object3D, Texture } from 'three';
import { readTags, SURFACES } from '../../library/entries/internal.js';
import { decors, type MaterialSpec, materialSpecs } from '../level/build/material-spec.js';
import { createBakedLighting } from './light/baked-light.js';
import { mergeDrawn } from './merge-drawn.js';
import { createSignTextMesh } from './sign-text.js';
import type { TextureFactory } from './texture-factory.js';
import { createSurfaceMaterial, recipeOf, writeSpec } from './textures/surface-material.js';
import { blendedTextures, createTerrainMaterial } from './textures/terrain-material.js';

/** The sky light already reaches what is not metal, so the panorama adds only a little to that. */
const MATT_REFLECTION = 0.15;
const METAL_REFLECTION = 0.4;
/** The highest albedo of an untextured material. */
const MAX_ALBEDO = 0.6;

/**
 * Replaces placeholder materials by textured ones with the level's baked light, draws the text of its signs, and
 * gives a model's own materials a sky to reflect, without which metal is black. Returns the function that undoes it
 * and frees what it made.
 */
export function applyMaterials(root: Object3D, reflection: Texture, factory: TextureFactory): () => void {
  const undo: (() => void)[] = [];
  const lighting = createBakedLighting(factory);
  const surfaces = new Set<unknown>();
  root.traverse((object) => {
    const { surface, blend } = materialSpecs.get((object as Mesh).material as Material) ?? {};
    for (const texture of blend ? blendedTextures(blend) : [surface]) surfaces.add(texture);
  });
  const surfaceMaps = factory.surfaceArray(SURFACES.filter((surface) => surfaces.has(surface)));
  const [solid, clear] = [false, true].map((transparent) => createSurfaceMaterial(surfaceMaps, transparent));
  for (const material of [solid, clear]) lighting.apply(material);
  const fixed: Mesh[] = [];
  const blockers: Mesh[] = [];

  function replaceMaterial(mesh: Mesh, placeholder: Material, spec: MaterialSpec): void {
    const material = recipeOf(spec)?.transparent ? clear : solid;
    const { body, area } = readTags(mesh);
    const isFixed = !('isInstancedMesh' in mesh) && ['static', 'none'].includes(body);
    writeSpec(mesh.geometry, spec);
    // The material's name and tags play no part in a primitive's surface, so the swap cannot change it.
    mesh.material = material;
    mesh.receiveShadow = true;
    // Shadows are drawn once, so whatever moves would leave its own behind.
    mesh.castShadow = isFixed && material === solid;
    // A script may move or hide what it can find by name.
    if (isFixed && !mesh.name) fixed.push(mesh);
    if (mesh.castShadow && body === 'static' && !area && !spec.glow) blockers.push(mesh);
    undo.push(() => {
      mesh.material = placeholder;
    });
  }

  function blend(mesh: Mesh, placeholder: Material, surfaces: string[]): void {
    const material = createTerrainMaterial(surfaceMaps, blendedTextures(surfaces));
    lighting.apply(material);
    blockers.push(mesh);
    Object.assign(mesh, { material, receiveShadow: true });
    undo.push(() => {
      mesh.material = placeholder;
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
    if (!material.map && !material.vertexColors && brightest > MAX_ALBEDO) {
      color.multiplyScalar(MAX_ALBEDO / brightest);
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
      const spec = materialSpecs.get(material);
      if (!spec) reflect(material as MeshStandardMaterial);
      else if (spec.blend) blend(object as Mesh, material, spec.blend);
      else if (material.visible) replaceMaterial(object as Mesh, material, spec);
    }
  });

  const { lamps, signTexts } = decors.get(root) ?? { lamps: [], signTexts: [] };
  lighting.bake(blockers, lamps);
  undo.push(mergeDrawn(fixed));
  if (signTexts.length > 0) {
    const lettering = createSignTextMesh(signTexts, new OffscreenCanvas(1, 1));
    root.add(lettering);
    undo.push(() => {
      const { geometry, material } = lettering.removeFromParent();
      for (const resource of [geometry, material, material.map]) resource?.dispose();
    });
  }

  return () => {
    for (const step of undo) step();
    for (const resource of [solid, clear, surfaceMaps, lighting]) resource.dispose();
  };
}
