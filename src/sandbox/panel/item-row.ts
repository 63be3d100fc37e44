import { type Container, Image, type ImageOutProperties } from '@pmndrs/uikit';
import { Color, DataTexture, LinearFilter, SRGBColorSpace, type Texture } from 'three';
import { PICTURE_PIXELS, type Picture } from '../../library/entries/internal.js';
import type { ButtonsRow } from './flatten.js';
import { cleanText, shorten } from './letters.js';
import { COLOURS, SMALL_FONT } from './theme.js';
import { box, line, swatch, text, type Widgets } from './widgets.js';

/** How many small letters fill a row, and how many of them a button's padding or a picture is worth. */
const LETTERS = { row: 54, button: 3, picture: 4, leastName: 12 };
const MOST_PADDED_BUTTONS = 4;
const PICTURE = { width: 50, height: 50, borderRadius: 8, flexShrink: 0 };
const FLEXIBLE = { flexGrow: 1, flexBasis: 0, minWidth: 0, overflow: 'hidden' } as const;
const ONE_LINE = { lines: 1, lineHeight: '27px', wordBreak: 'keep-all' } as const;

/** Shortens a name in the middle, since files and materials of one family differ at the end. */
function abbreviate(words: string, most: number): string {
  return shorten(cleanText(words), most, Math.floor((most - 3) / 2));
}

/** An image costs a draw call an eye, so a row of a list has only its colour. */
function buildPicture(picture: Picture, isInList: boolean): Container | Image {
  if (isInList) {
    const mean = (channel: number): number =>
      picture.reduce((sum, value, at) => (at % 4 === channel ? sum + value : sum), 0) /
      PICTURE_PIXELS ** 2 /
      255;
    return box({
      ...PICTURE,
      backgroundColor: new Color().setRGB(mean(0), mean(1), mean(2), SRGBColorSpace).getStyle(),
    });
  }
  const opaque = Uint8Array.from(picture, (value, at) => (at % 4 === 3 ? 255 : value));
  const src = new DataTexture(opaque, PICTURE_PIXELS, PICTURE_PIXELS);
  Object.assign(src, { colorSpace: SRGBColorSpace, magFilter: LinearFilter, needsUpdate: true });
  const image = new Image<ImageOutProperties<string | Texture>>({ ...PICTURE, src });
  image.addEventListener('removed', () => src.dispose());
  return image;
}

/** Makes the whole row something to press and to point at. */
function makeTarget(
  ui: Widgets,
  { name = '', note, run, onPoint, isSelected }: ButtonsRow,
  shape: Container,
): void {
  const target = ui.target(name, shape, { press: run, hint: [name, note].filter(Boolean).join(': ') });
  ui.watch(
    () => target.hovered,
    (isOn) => onPoint?.(isOn),
  );
  ui.watch(
    () => (run && target.hovered ? COLOURS.hover : isSelected?.() ? COLOURS.button : COLOURS.inset),
    (backgroundColor) => run && shape.setProperties({ backgroundColor }),
  );
}

export function buildItemRow(ui: Widgets, row: ButtonsRow, shape: Container): Container {
  const { name, note, buttons, pinned, picture, badge, run, isCheckbox, isSelected } = row;
  shape.setProperties({
    gap: 6,
    fontSize: SMALL_FONT,
    backgroundColor: pinned === true ? COLOURS.panel : undefined,
  });
  if (name !== undefined) {
    const labels = [...buttons.map(({ label }) => label), ...(badge ? [badge.text] : [])];
    const taken = labels.reduce(
      (sum, label) => sum + label.length + LETTERS.button,
      picture || isCheckbox ? LETTERS.picture : 0,
    );
    const most = Math.max(LETTERS.leastName, LETTERS.row - taken - LETTERS.button);
    const words = box(
      { ...FLEXIBLE, flexDirection: 'column' },
      line({}, text(abbreviate(name, most), ONE_LINE)),
    );
    if (note) words.add(line({}, text(abbreviate(note, most), { ...ONE_LINE, color: COLOURS.dim })));
    if (isCheckbox) {
      const tick = box({
        width: 30,
        height: 30,
        borderRadius: 6,
        borderWidth: 3,
        borderColor: COLOURS.dim,
        marginRight: 6,
      });
      ui.watch(
        () => isSelected?.(),
        (isOn) => tick.setProperties({ backgroundColor: isOn ? COLOURS.accent : COLOURS.inset }),
      );
      shape.add(tick);
    }
    if (picture) shape.add(buildPicture(picture, Boolean(run)));
    shape.add(words);
    if (badge) shape.add(swatch(badge.swatch), text(abbreviate(badge.text, LETTERS.row / 2), ONE_LINE));
  }
  const style = {
    paddingX: buttons.length > MOST_PADDED_BUTTONS ? 8 : 14,
    wordBreak: 'keep-all',
    ...(name === undefined && { ...FLEXIBLE, paddingX: 4 }),
  } as const;
  for (const { label, run: press, ...options } of buttons) {
    const fitted =
      name === undefined ? abbreviate(label, Math.floor(LETTERS.row / buttons.length) - 1) : label;
    shape.add(ui.button(fitted, press, { ...options, name: options.name ?? label, style }));
  }
  // After its buttons, which take the ray first.
  if (name !== undefined) makeTarget(ui, row, shape);
  return shape;
}
