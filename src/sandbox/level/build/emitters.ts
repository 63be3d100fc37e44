import { Vector3 } from 'three';
import type { BusName, Vec3 } from '../../../library/entries/index.js';
import { FileError } from '../../../library/entries/internal.js';
import { type Path, readPath } from '../format/path.js';
import type { LevelFile } from '../format/schema.js';

/** A sound that loops for as long as its level is open. With no position or path it is not spatialised. */
export interface SoundEmitter {
  /** A name in the bank, or an address. */
  sound: string;
  volume: number;
  bus: BusName;
  position?: Vec3;
  path?: Path;
}

/** A file has an extension or a scheme, and a sound in the bank has neither. */
export function namesFile(sound: string): boolean {
  return /[.:]/.test(sound);
}

/** @param locate turns an address in the level file into one that works from anywhere */
export function readEmitters(
  file: LevelFile,
  fileName: string,
  locate: (uri: string) => string,
): SoundEmitter[] {
  function addressOf(sound: string, index: number): string {
    try {
      return locate(sound);
    } catch {
      throw new FileError(fileName, `"${sound}" is not a usable address.`, {
        key: `emitters[${index}].sound`,
      });
    }
  }

  return (file.emitters ?? []).map(({ sound, volume = 1, bus = 'ambience', position, path }, index) => ({
    sound: namesFile(sound) ? addressOf(sound, index) : sound,
    volume,
    bus,
    position: position && new Vector3(...position),
    path: path && readPath(path),
  }));
}
