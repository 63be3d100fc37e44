import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import { BufferAttribute, BufferGeometry } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

/** three's Draco decoder is a CommonJS script in a package of modules, so it cannot be imported. */
function loadDraco() {
  const require = createRequire(import.meta.url);
  const path = require.resolve('three/examples/jsm/libs/draco/gltf/draco_decoder.js');
  const source = `${readFileSync(path, 'utf8')}; return DracoDecoderModule();`;
  return compileFunction(source, ['require', '__dirname'])(require, dirname(path));
}

/** Stands in for DRACOLoader, which needs a worker. It decodes positions and skins alone. */
export const dracoLoader = {
  preload() {},
  async decodeDracoFile(buffer, onLoad, attributeIds) {
    const draco = await loadDraco();
    const decoder = new draco.Decoder();
    const mesh = new draco.Mesh();
    decoder.DecodeArrayToMesh(new Int8Array(buffer), buffer.byteLength, mesh);
    const geometry = new BufferGeometry();
    for (const name of ['position', 'skinIndex', 'skinWeight'].filter((each) => each in attributeIds)) {
      const attribute = decoder.GetAttributeByUniqueId(mesh, attributeIds[name]);
      const values = new draco.DracoFloat32Array();
      decoder.GetAttributeFloatForAllPoints(mesh, attribute, values);
      const array = Float32Array.from({ length: values.size() }, (_, i) => values.GetValue(i));
      geometry.setAttribute(name, new BufferAttribute(array, attribute.num_components()));
    }
    const face = new draco.DracoInt32Array();
    const indices = [];
    for (let i = 0; i < mesh.num_faces(); i++) {
      decoder.GetFaceFromMesh(mesh, i, face);
      indices.push(face.GetValue(0), face.GetValue(1), face.GetValue(2));
    }
    onLoad(geometry.setIndex(indices));
  },
};

export const loadGeometry = async (path) => (await loadGltf(path)).scene;

/** A glTF file in Node, which can decode no textures. */
export async function loadGltf(path) {
  globalThis.ProgressEvent ??= Event;
  const loader = new GLTFLoader().setDRACOLoader(dracoLoader).register((parser) => {
    parser.loadTexture = parser.assignTexture = async () => null;
    return { name: 'no_textures' };
  });
  const bytes = readFileSync(path);
  if (path.endsWith('.glb')) return loader.parseAsync(new Uint8Array(bytes).buffer, '');
  const json = JSON.parse(bytes.toString());
  for (const buffer of json.buffers.filter(({ uri }) => !uri.startsWith('data:'))) {
    buffer.uri = `data:application/octet-stream;base64,${readFileSync(join(dirname(path), buffer.uri), 'base64')}`;
  }
  return loader.parseAsync(JSON.stringify(json), '');
}
