import type { MemoryFile } from '../../files/file-set.js';

export async function checkImage({ path, bytes }: MemoryFile): Promise<void> {
  if (!/\.(png|jpe?g|webp|avif)$/i.test(path) || !globalThis.createImageBitmap) return;
  (await createImageBitmap(new Blob([bytes]))).close();
}
