import type { UpAxis } from '../level/format/fit.js';
import type { RowButton } from '../panel/button-rows.js';
import type { PanelPage, PanelRow } from '../panel/pages.js';
import { toggleRow } from '../panel/toggle-row.js';
import { HINTS, type SizingControls, UP_LABELS } from './controls.js';
import { DECADES, decadesOf, roundScale, scaleAt } from './size-scale.js';

const TITLE = 'Place';
const FLY_HINT = 'Use the stick, or hold select and point the way. You pass through walls.';
/** A ray cannot set a slider of six decades finely. */
const FACTORS = { '/ 10': 0.1, '/ 2': 0.5, '- 5%': 1 / 1.05, '+ 5%': 1.05, 'x 2': 2, 'x 10': 10 };

/** The panel's one tab for flying, the start, and the model's size and axis. */
export function sizingPage({ sizing, player, flying, figure }: SizingControls): PanelPage {
  const scale = (): number => sizing.fit?.scale ?? 1;
  const resetFit: RowButton = { label: 'Reset size, axis', hint: HINTS.reset, run: sizing.resetFit };
  const always: PanelRow[] = [
    toggleRow('Fly', flying, FLY_HINT),
    {
      buttons: [
        { label: 'Back to start', run: player.backToStart },
        { label: 'Start here', hint: HINTS.startHere, run: sizing.startHere },
        { label: 'Reset start', hint: HINTS.reset, run: sizing.resetStart },
      ],
    },
    toggleRow('Figure for scale', figure, HINTS.figure),
  ];
  const forModel: PanelRow[] = [
    {
      field: { label: 'Size', hint: HINTS.size, group: TITLE, type: 'range', ...DECADES, default: 0 },
      get: () => decadesOf(scale()),
      set: (decades) => sizing.set({ scale: scaleAt(Number(decades)) }),
      format: () => `x ${roundScale(scale())}`,
    },
    {
      buttons: Object.entries(FACTORS).map(([label, factor]) => ({
        label,
        run: () => sizing.set({ scale: roundScale(scale() * factor) }),
      })),
    },
    {
      field: {
        label: 'This way up',
        hint: HINTS.up,
        group: TITLE,
        type: 'choice',
        choices: UP_LABELS,
        default: 'y',
      },
      get: () => sizing.fit?.up,
      set: (up) => sizing.set({ up: up as UpAxis }),
    },
    { name: 'The model', buttons: [resetFit] },
  ];
  const status: PanelRow = { label: '', read: () => sizing.status };
  return { title: TITLE, rows: () => [...always, ...(sizing.fit ? forModel : []), status] };
}
