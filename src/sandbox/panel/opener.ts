import type { Container } from '@pmndrs/uikit';
import { type Kit, line, text } from './kit.js';
import { printable } from './sheets.js';
import { FACE_STYLE, SMALL_FONT } from './theme.js';

export const OPENER_STYLE = { ...FACE_STYLE, pixelSize: 0.001, borderRadius: 22 } as const;

const MOST_LETTERS = 100;

/** The closed panel: a Menu button, with a message beside it while there is one. */
export function buildOpener(kit: Kit, message: string, open: () => void): Container {
  const button = kit.button('Menu', open, {
    lit: () => message !== '',
    style: { height: 56, borderRadius: 14 },
  });
  const shape = line({ padding: 8 }, button);
  if (message)
    shape.add(text(printable(message, MOST_LETTERS), { maxWidth: 480, marginX: 10, fontSize: SMALL_FONT }));
  kit.target('opener', shape, { press: open });
  return shape;
}
