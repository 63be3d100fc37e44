/** The caption of one sound. */
export interface Caption {
  /** Captions of one topic share a line. */
  topic: string;
  text: string;
  /** An `event` may take the line of `steps`, and either that of `ambience`. */
  kind: keyof typeof RANKS;
}

export interface CaptionLines {
  /** From the top. The array is replaced whenever it changes. */
  readonly shown: readonly string[];
  hear(caption: Caption): void;
  advance(seconds: number): void;
  clear(): void;
}

const RANKS = { ambience: 0, steps: 1, event: 2 };
export const MOST_LINES = 4;
/** A line is neither reworded nor replaced until there has been time to read it. */
export const READ_SECONDS = 0.8;
export const LINGER_SECONDS = 2.5;
/** A sound that never stops is named again after this long. */
export const REMINDER_SECONDS = 30;

interface CaptionLine extends Caption {
  /** Its topic's latest words, which wait until the present ones have been read. */
  next: string;
  wordedAt: number;
  heardAt: number;
}

/** Merges sounds into a few lines that hold still long enough to be read. */
export function createCaptionLines(): CaptionLines {
  const remindAt = new Map<string, number>();
  const lines: CaptionLine[] = [];
  let shown: readonly string[] = [];
  let now = 0;
  const isRead = (line: CaptionLine): boolean => now - line.wordedAt >= READ_SECONDS;

  function publish(): void {
    shown = lines.map(({ text }) => text);
  }

  /** The index of a free line, or of the lowest-ranked and oldest line that may be replaced, or -1. */
  function placeFor({ kind }: Caption): number {
    if (lines.length < MOST_LINES) return lines.length;
    const [least] = lines
      .filter((line) => isRead(line) && RANKS[line.kind] <= RANKS[kind])
      .sort((a, b) => RANKS[a.kind] - RANKS[b.kind] || a.heardAt - b.heardAt);
    return lines.indexOf(least);
  }

  return {
    get shown() {
      return shown;
    },
    hear(caption) {
      if (now < (remindAt.get(caption.topic) ?? 0)) return;
      const same = lines.find(({ topic }) => topic === caption.topic);
      if (same) {
        same.next = caption.text;
        same.heardAt = now;
        return;
      }
      const place = placeFor(caption);
      if (place < 0) return;
      lines[place] = { ...caption, next: caption.text, wordedAt: now, heardAt: now };
      if (caption.kind === 'ambience') remindAt.set(caption.topic, now + REMINDER_SECONDS);
      publish();
    },
    advance(seconds) {
      now += seconds;
      for (let i = lines.length - 1; i >= 0; i--) {
        const line = lines[i];
        if (!isRead(line)) continue;
        if (line.next !== line.text) Object.assign(line, { text: line.next, wordedAt: now });
        else if (now - line.heardAt >= LINGER_SECONDS) lines.splice(i, 1);
        else continue;
        publish();
      }
    },
    clear() {
      lines.length = 0;
      remindAt.clear();
      publish();
    },
  };
}
