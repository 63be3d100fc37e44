import { FileError, SAMPLE_RATE } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import { readContainer } from './container.js';
import type { Analysis, RecordedStep } from './signal/cut-steps.js';

export interface RecordingTools {
  /** The channels of a sound file, at `SAMPLE_RATE`. */
  decode(bytes: Uint8Array): Promise<Float32Array[]>;
  /** `cutSteps`, wherever it runs. */
  cut(channels: Float32Array[]): Promise<Analysis>;
}

const LONGEST_SECONDS = 180;
/** The fraction of its stated length that a FLAC file must decode to. Resampling may lose a few samples. */
const WHOLE_RATIO = 0.98;

/** The steps in a file, and anything odd about it. Throws a `FileError` if there are none to use. */
export async function readRecording(
  { path, bytes }: MemoryFile,
  { decode, cut }: RecordingTools,
): Promise<{ steps: RecordedStep[]; remark?: string }> {
  const refuse = (cause: string): never => {
    throw new FileError(path, cause);
  };
  const checkLength = (seconds: number): void => {
    if (seconds <= LONGEST_SECONDS) return;
    refuse(
      `it lasts ${Math.ceil(seconds)} s, and the limit is ${LONGEST_SECONDS} s. Cut it into shorter takes.`,
    );
  };
  if (bytes.length === 0) refuse('the file is empty.');
  const { format, seconds, isTruncated } =
    readContainer(bytes) ?? refuse('despite its name, it holds no WAV, OGG, MP3 or FLAC sound.');
  const truncated = `the ${format} data is cut short. Copy or export the file again.`;
  if (isTruncated) refuse(truncated);
  checkLength(seconds);
  const channels = await decode(bytes).catch(() =>
    refuse(`the ${format} data is damaged, or in an encoding that this browser cannot read.`),
  );
  const decoded = channels[0].length / SAMPLE_RATE;
  if (format === 'FLAC' && decoded < seconds * WHOLE_RATIO) refuse(truncated);
  checkLength(decoded);
  const { steps, problem } = await cut(channels);
  if (problem) refuse(problem);
  const isMislabelled = !path
    .toUpperCase()
    .replace(/\.(OGA|OPUS)$/, '.OGG')
    .endsWith(format);
  return { steps, remark: isMislabelled ? `read as ${format}, despite its name` : undefined };
}
