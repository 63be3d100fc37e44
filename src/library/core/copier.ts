import { nextTask } from './slices.js';

/** Fresh memory is slow to touch: this much can take 10 ms on a weak machine. */
const BYTES_PER_TASK = 2 ** 21;

/** Copies the bytes of `parts`, end to end, into a buffer of their own. */
export type Copier = (parts: readonly ArrayBufferView[]) => Promise<ArrayBuffer>;

/** Copies without holding the thread. Its copies share one allowance a task, so many small ones pause too. */
export function createCopier(signal?: AbortSignal, bytesPerTask = BYTES_PER_TASK): Copier {
  let allowance = bytesPerTask;
  let pause: Promise<void> | undefined;

  async function renew(): Promise<void> {
    await nextTask();
    allowance = bytesPerTask;
    pause = undefined;
  }

  return async (parts) => {
    const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
    let written = 0;
    for (const { buffer, byteOffset, byteLength } of parts) {
      for (let read = 0; read < byteLength; ) {
        while (allowance === 0) {
          pause ??= renew();
          await pause;
          signal?.throwIfAborted();
        }
        const count = Math.min(allowance, byteLength - read);
        whole.set(new Uint8Array(buffer, byteOffset + read, count), written);
        allowance -= count;
        read += count;
        written += count;
      }
    }
    return whole.buffer;
  };
}
