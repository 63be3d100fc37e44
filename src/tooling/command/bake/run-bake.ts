import type { BakeCommand } from '../command-line.js';
import { printableJson } from '../printable.js';
import { bakeFile } from './bake-file.js';
import { formatReport } from './format-report.js';
import { createProgressLine } from './progress.js';

/** `footfall bake`. Only the table or the JSON goes to the standard output. */
export async function runBake(command: BakeCommand, warn: (message: string) => void): Promise<void> {
  const progress = createProgressLine(process.stderr);
  const result = await bakeFile(command.input, { ...command, onProgress: progress.show }).finally(
    progress.clear,
  );
  console.log(command.json ? printableJson(result) : formatReport(result, result.output));
  for (const note of result.notes) warn(note);
}
