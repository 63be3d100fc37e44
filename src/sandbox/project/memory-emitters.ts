import { type FileSet, writtenPath } from '../files/file-set.js';
import type { SoundEmitter } from '../level/build/emitters.js';

export interface MemoryEmitters {
  emitters: SoundEmitter[];
  warnings: string[];
  /** Revokes their object URLs. Call it once they have stopped. */
  release(): void;
}

/**
 * Points the emitters of a level in memory at its own files, and leaves out any that the mixer would
 * look for on the network, which is where it takes a name that the bank lacks.
 */
export function resolveEmitters(
  written: readonly SoundEmitter[],
  files: FileSet,
  isInBank: (name: string) => boolean,
): MemoryEmitters {
  const addresses: string[] = [];
  const warnings: string[] = [];
  const emitters = written.flatMap((emitter) => {
    if (isInBank(emitter.sound) || /^data:/i.test(emitter.sound)) return emitter;
    const file = files.find(emitter.sound);
    if (!file) {
      warnings.push(
        `The emitter "${writtenPath(emitter.sound)}" is neither in the bank nor among the files.`,
      );
      return [];
    }
    const sound = URL.createObjectURL(new Blob([file.bytes]));
    addresses.push(sound);
    return { ...emitter, sound };
  });
  return { emitters, warnings, release: () => addresses.forEach(URL.revokeObjectURL) };
}
