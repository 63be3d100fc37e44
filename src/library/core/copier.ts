import { nextTask } from './slices.js';

/** Fresh memory is slow to touch: this much can take 10 ms on a weak machine. */
const BYTES_PER_TASK = 2 ** 21;

/** Copies the bytes of `parts`, end to end, into a buffer of their own. */
export type Copier = (parts: readonly ArrayBufferView[]) => Promise<ArrayBuffer>;

/** Copies without blocking the thread. Its copies share one byte budget per task, so many small ones pause too. */
export function createCopier(signal?: AbortSignal, bytesPerTask = BYTES_PER_TASK): Copier {
  let bytesLeft = bytesPerTask;
  let pause: Promise<void> | undefined;

  async function refill(): Promise<void> {
    await nextTask();
    bytesLeft = bytesPerTask;
    pause = undefined;
  }

  return async (parts) => {
    const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
    let written = 0;
    for (const { buffer, byteOffset, byteLength } of parts) {
      for (let read = 0; read < byteLength; ) {
        while (bytesLeft === 0) {
          pause ??= refill();
          await pause;
          signal?.throwIfAborted();
        }
        const count = Math.min(bytesLeft, byteLength - read);
        joined.set(new Uint8Array(buffer, byteOffset + read, count), written);
        bytesLeft -= count;
        read += count;
        written += count;
      }
    }
    return joined.buffer;
  };
}
