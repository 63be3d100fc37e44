import { Text, type TextProperties } from '@pmndrs/uikit';
import { isInFont } from './letters.js';
import { linesOf, printable } from './sheets.js';

export type LabelStyle = TextProperties & {
  /** The most lines that the system's fonts may fill. By default, those of the slots that the text takes. */
  lines?: number;
};

/** Text in any script. What the panel's font lacks is left to the view's `TextOverlay`, which draws in this box. */
export class Label extends Text {
  words = '';
  needsOverlay = false;
  private readonly style: TextProperties;
  private readonly lines: number | undefined;

  constructor({ lines, ...style }: LabelStyle) {
    super(style);
    this.style = style;
    this.lines = lines;
  }

  get mostLines(): number {
    return this.lines ?? linesOf(this.words);
  }

  /** Shows `words`, cut to the width of `most` Latin letters. */
  setText(words: string, most?: number): this {
    this.words = printable(words, most);
    this.needsOverlay = !isInFont(this.words);
    this.resetProperties({ ...this.style, text: this.needsOverlay ? '' : this.words });
    return this;
  }

  /** Takes the size that the overlay measured, in the panel's pixels. False if it had that size already. */
  reserve(width: number, height: number): boolean {
    const wanted = {
      width: this.style.width ?? Math.min(width, Number(this.style.maxWidth ?? width)),
      height,
    };
    if (this.inputProperties?.width === wanted.width && this.inputProperties.height === height) return false;
    this.setProperties({ ...wanted, minWidth: 0, flexShrink: 1 });
    return true;
  }
}
