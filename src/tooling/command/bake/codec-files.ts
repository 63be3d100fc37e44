/** The scripts and WebAssembly that the command runs, as their packages name them. */
export const CODEC_FILES = {
  png: '@jsquash/png/codec/pkg/squoosh_png_bg.wasm',
  jpg: '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm',
  webp: '@jsquash/webp/codec/dec/webp_dec.wasm',
  basisScript: 'three/examples/jsm/libs/basis/basis_transcoder.js',
  basisWasm: 'three/examples/jsm/libs/basis/basis_transcoder.wasm',
  decoderScript: 'three/examples/jsm/libs/draco/gltf/draco_wasm_wrapper.js',
  decoderWasm: 'three/examples/jsm/libs/draco/gltf/draco_decoder.wasm',
  encoderScript: 'draco3dgltf/draco_encoder_gltf_nodejs.js',
  encoderWasm: 'draco3dgltf/draco_encoder.wasm',
};

export type CodecFile = keyof typeof CODEC_FILES;
