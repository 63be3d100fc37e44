/** A .gltf of one triangle whose `paint` names `texture`. Its UVs are its x and z. */
export function splatModel(texture, pictures, attributes = { POSITION: 0, TEXCOORD_0: 1 }) {
  const data = Buffer.from(Float32Array.of(0, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 0, 2, 2, 0).buffer);
  const floats = { bufferView: 0, componentType: 5126, count: 3 };
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [
      { name: 'Land', mesh: 0, extras: { paint: { texture, r: 'grass', g: 'dirt', b: 'sand', a: 'snow' } } },
    ],
    meshes: [{ primitives: [{ attributes }] }],
    accessors: [
      { ...floats, type: 'VEC3', min: [0, 0, 0], max: [2, 0, 2] },
      { ...floats, type: 'VEC2', byteOffset: 36 },
    ],
    bufferViews: [{ buffer: 0, byteLength: 60 }],
    buffers: [{ byteLength: 60, uri: `data:application/octet-stream;base64,${data.toString('base64')}` }],
    ...pictures,
  };
  return new TextEncoder().encode(JSON.stringify(json));
}
