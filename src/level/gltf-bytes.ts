import { decodeText, FileError } from '../files/index.js';

const GLB_HEADER_BYTES = 12;

function isGlb(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF';
}

/** Whether a file is glTF, going by its content before its name. */
export function isGltf(bytes: Uint8Array, fileName: string): boolean {
  return (
    isGlb(bytes) || /\.gl(b|tf)$/i.test(fileName) || /"asset"\s*:\s*\{/.test(decodeText(bytes, fileName))
  );
}

/** What GLTFLoader parses, after the checks for which its own errors say nothing useful. */
export function checkGltf(bytes: Uint8Array, fileName: string): ArrayBuffer | string {
  if (!isGlb(bytes)) {
    const text = decodeText(bytes, fileName);
    if (!/^\s*\{/.test(text)) throw new FileError(fileName, 'this is not a glTF file.');
    return text;
  }
  const { buffer } = new Uint8Array(bytes);
  if (bytes.length < GLB_HEADER_BYTES || bytes.length < new DataView(buffer).getUint32(8, true)) {
    throw new FileError(fileName, `the file is cut short, after ${bytes.length} bytes.`);
  }
  return buffer;
}
