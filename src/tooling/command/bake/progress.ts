export interface ProgressLine {
  show(stage: string, progress: number): void;
  clear(): void;
}

const ERASE_LINE = '\r\x1b[K';

/** On a terminal it is one line that changes. In a log it is a line for each stage. */
export function createProgressLine(stream: { isTTY?: boolean; write(text: string): unknown }): ProgressLine {
  let shown = '';
  return {
    show(stage, progress) {
      const text = stream.isTTY ? `${ERASE_LINE}${stage}… ${Math.floor(100 * progress)}%` : `${stage}…\n`;
      if (text !== shown) stream.write(text);
      shown = text;
    },
    clear() {
      if (stream.isTTY && shown) stream.write(ERASE_LINE);
    },
  };
}
