const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness';

interface SpecularGlossiness {
  diffuseFactor?: number[];
  diffuseTexture?: object;
  specularFactor?: number[];
  glossinessFactor?: number;
  specularGlossinessTexture?: object;
}

export interface GltfMaterial {
  pbrMetallicRoughness?: object;
  extensions?: { [SPECULAR_GLOSSINESS]?: SpecularGlossiness };
}

/** In this workflow a metal is a dark diffuse colour under a bright specular one. */
const METAL = { brightestDiffuse: 0.1, dimmestSpecular: 0.3 };
/** Stands for a glossiness texture, which only ever dims its factor. */
const TEXTURED_GLOSS = 0.4;

/** Rewrites specular-glossiness materials as metallic-roughness, the only kind that three still reads. */
export function convertSpecularGlossiness(materials: GltfMaterial[] = []): void {
  for (const material of materials) {
    const source = material.extensions?.[SPECULAR_GLOSSINESS];
    if (!source) continue;
    const { diffuseFactor = [1, 1, 1, 1], specularFactor = [1, 1, 1], glossinessFactor = 1 } = source;
    const isMetal =
      !source.specularGlossinessTexture &&
      Math.max(...diffuseFactor.slice(0, 3)) < METAL.brightestDiffuse &&
      Math.max(...specularFactor) > METAL.dimmestSpecular;
    material.pbrMetallicRoughness = {
      baseColorFactor: isMetal ? [...specularFactor, diffuseFactor[3]] : diffuseFactor,
      baseColorTexture: source.diffuseTexture,
      metallicFactor: Number(isMetal),
      roughnessFactor: 1 - glossinessFactor * (source.specularGlossinessTexture ? TEXTURED_GLOSS : 1),
    };
    delete material.extensions?.[SPECULAR_GLOSSINESS];
  }
}
