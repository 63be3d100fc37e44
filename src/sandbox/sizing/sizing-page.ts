import type { UpAxis } from '../level/format/fit.js';
import type { RowButton } from '../panel/button-rows.js';
import type { PanelPage, PanelRow } from '../panel/pages.js';
import { HINTS, type SizingControls, type ToggleControl, UP_LABELS } from './controls.js';
import { DECADES, decadesOf, roundScale, scaleAt } from './size-scale.js';

const TITLE = 'Place';
const FLY_HINT = 'Use the stick, or hold select and point the way. You pass through walls.';
/** A ray cannot set a slider of six decades finely. */
const FACTORS = { '/ 10': 0.1, '/ 2': 0.5, '- 5%': 1 / 1.05, '+ 5%': 1.05, 'x 2': 2, 'x 10': 10 };

function toggle(label: string, hint: string, { get, set }: ToggleControl): PanelRow {
  const field = { label, hint, group: TITLE, type: 'toggle', default: false } as const;
  return { field, get, set: (on) => set(on === true) };
}

/** The panel's one tab for flying, the start, and the model's size and axis. */
export function sizingPage({ sizing, player, flying, figure }: SizingControls): PanelPage {
  const scale = (): number => sizing.fit?.scale ?? 1;
  const resetFit: RowButton = { label: 'Reset size, axis', hint: HINTS.reset, run: sizing.resetFit };
  const always: PanelRow[] = [
    toggle('Fly', FLY_HINT, flying),
    {
      buttons: [
        { label: 'Back to start', run: player.backToStart },
        { label: 'Start here', hint: HINTS.startHere, run: sizing.startHere },
        { label: 'Reset start', hint: HINTS.reset, run: sizing.resetStart },
      ],
    },
    toggle('Figure for scale', HINTS.figure, figure),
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
