import type { Light, Object3D } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACO_GLTF_CONFIG, DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { FileError } from '../files/index.js';
import { checkGltf } from './gltf-bytes.js';
import { type ReadSideFile, routeResources } from './gltf-resources.js';

export interface Model {
  scene: Object3D;
  warnings: string[];
}

/** Parses a .glb or .gltf. Every failure is a `FileError`. */
export async function loadModel(bytes: Uint8Array, fileName: string, read: ReadSideFile): Promise<Model> {
  const warnings: string[] = [];
  const draco = new DRACOLoader().setDecoderPath(DRACO_GLTF_CONFIG);
  const loader = new GLTFLoader()
    .setDRACOLoader(draco)
    .setMeshoptDecoder(MeshoptDecoder)
    .register((parser) => routeResources(parser, read, (cause) => warnings.push(`${fileName}: ${cause}`)));
  try {
    const { scene } = await loader.parseAsync(checkGltf(bytes, fileName), '');
    if (!scene) throw new FileError(fileName, 'the file holds no scene.');
    scene.traverse((object) => {
      // Exporters disagree on the units of light by a factor of hundreds, and the sky lights every level.
      if ((object as Light).isLight) object.layers.disableAll();
    });
    return { scene, warnings };
  } catch (error) {
    if (error instanceof FileError) throw error;
    const cause = String((error as Error).message).replace('THREE.GLTFLoader: ', '');
    throw new FileError(fileName, `could not be read as glTF: ${cause}`);
  } finally {
    draco.dispose();
  }
}
