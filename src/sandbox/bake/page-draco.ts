import encoderWasm from 'draco3dgltf/draco_encoder.wasm?url';
import encoderScript from 'draco3dgltf/draco_encoder_gltf_nodejs.js?url';
import { fetchBytes, retries } from '../../library/entries/internal.js';
import type { LoadDraco } from './write/documents.js';

/** Starts a Draco module in the page. The decoder is the one that loading the model has fetched. */
export const loadPageDraco: LoadDraco = async (kind) => {
  const { js, wasm } =
    kind === 'encoder'
      ? { js: encoderScript, wasm: encoderWasm }
      : (await import('three/addons/loaders/DRACOLoader.js')).DRACO_GLTF_CONFIG;
  const [script, wasmBinary] = await Promise.all(
    [js, wasm].map((url) => retries.keepTrying(() => fetchBytes(url))),
  );
  // It is a classic script, which would otherwise leave a global.
  const name = kind === 'encoder' ? 'DracoEncoderModule' : 'DracoDecoderModule';
  const address = URL.createObjectURL(
    new Blob([script, `\nexport default ${name};`], { type: 'text/javascript' }),
  );
  try {
    return await (await import(/* @vite-ignore */ address)).default({ wasmBinary });
  } finally {
    URL.revokeObjectURL(address);
  }
};
