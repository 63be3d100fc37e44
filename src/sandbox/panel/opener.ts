import type { Container } from '@pmndrs/uikit';
import { printable } from './sheets.js';
import { SMALL_FONT, VIEW_STYLE } from './theme.js';
import { line, text, type Widgets } from './widgets.js';

export const OPENER_STYLE = { ...VIEW_STYLE, pixelSize: 0.001, borderRadius: 22 } as const;

const MOST_LETTERS = 100;

/** The closed panel: a Menu button, with a message beside it while there is one. */
export function buildOpener(ui: Widgets, message: string, open: () => void): Container {
  const button = ui.button('Menu', open, {
    isSelected: () => message !== '',
    style: { height: 56, borderRadius: 14 },
  });
  const shape = line({ padding: 8 }, button);
  if (message)
    shape.add(text(printable(message, MOST_LETTERS), { maxWidth: 480, marginX: 10, fontSize: SMALL_FONT }));
  ui.target('opener', shape, { press: open });
  return shape;
}
