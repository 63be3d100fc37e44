import { DRAW_ORDER } from '../scenery/draw-order.js';
/** The flat menu's colours, with more contrast between neighbours for a headset's lenses. */
export const COLOURS = {
  text: '#f4f1e8',
  dim: '#b9c4bd',
  panel: '#141e1c',
  inset: '#1e2b28',
  button: '#33463f',
  hover: '#58736a',
  accent: '#f2c169',
  accentHover: '#ffe2a6',
  onAccent: '#1d1a10',
  error: '#ff9d8b',
} as const;

/** Inherited by all that is in a view. Each further font weight would cost a draw call an eye. */
export const VIEW_STYLE = {
  depthTest: false,
  depthWrite: false,
  renderOrder: DRAW_ORDER.panel,
  fontWeight: 'semi-bold',
  fontSize: 27,
  color: COLOURS.text,
  backgroundColor: COLOURS.panel,
  borderColor: COLOURS.button,
  borderWidth: 2,
  flexDirection: 'column',
} as const;

/** For hints and running text, in the panel's pixels. */
export const SMALL_FONT = 23;
