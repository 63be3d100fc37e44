import { type BakeOptions, bakeLevel } from '../../../sandbox/bake/bake-level.js';
import type { BakeReport } from '../../../sandbox/bake/report.js';
import { allowedFor } from '../allowed-files.js';
import { NODE_CODECS } from './node-codecs.js';
import { openSource } from './open-source.js';
import { checkOutput, writeOutput } from './output-file.js';

export interface BakeFileOptions extends Pick<BakeOptions, 'onProgress'> {
  /** Default: the input's name, ending in `.tagged.glb`. */
  output?: string;
  /** As for the sandbox's server. */
  allow?: string[];
  /** Default: the process's. */
  workingDirectory?: string;
}

/** Bakes a level on disk. It throws a `FileError`, and writes nothing, if it cannot. */
export async function bakeFile(
  input: string,
  options: BakeFileOptions = {},
): Promise<{ input: string; output: string } & BakeReport> {
  const { allow = [], workingDirectory = process.cwd(), onProgress } = options;
  const output = options.output ?? `${input.replace(/\.\w+$/, '')}.tagged.glb`;
  const source = await openSource({ ...allowedFor(input, workingDirectory, allow), verb: 'read' });
  checkOutput(output, source.paths);
  const { bytes, report } = await bakeLevel(source, {
    ...NODE_CODECS,
    onProgress(stage, progress) {
      // The sandbox only warns of a texture that is withheld. Here it would be lost from the file, and from the guesses.
      if (source.withheld.length > 0) throw source.withheld[0];
      onProgress?.(stage, progress);
    },
  });
  writeOutput(output, bytes);
  return { input, output, ...report };
}
