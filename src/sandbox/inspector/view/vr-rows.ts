import type { RowButton } from '../../panel/button-rows.js';
import type { PanelRow } from '../../panel/pages.js';
import { toggleRow } from '../../panel/toggle-row.js';
import type { AssignMode, Inspector } from '../inspector.js';
import { describeSurface } from '../naming.js';
import { TOGGLE_NAMES, TOGGLES } from '../toggles.js';

/** The open inspector's rows on the panel in VR: the readout and pointing on one sheet, toggles on the next. */
export function vrRows(inspector: Inspector): PanelRow[] {
  const foot = (label: string, side: 'left' | 'right'): PanelRow => ({
    label,
    read() {
      const reading = inspector.inspection?.feet[side];
      return `${describeSurface(reading?.named)} ${reading?.clip ?? ''}`;
    },
  });
  const choices = Object.fromEntries(inspector.surfaces().map((name) => [name, name]));
  const arm = (on: boolean): void => {
    inspector.armed = on;
    inspector.changed();
  };
  const stroke = (chosen: AssignMode, label: string, hint: string): RowButton => ({
    label,
    hint,
    selected: () => inspector.stroke === chosen,
    run() {
      inspector.stroke = chosen;
    },
  });
  const feet = [foot('Left foot', 'left'), foot('Right foot', 'right')];
  const strokes: PanelRow[] = [
    {
      name: 'Assign to',
      buttons: [
        stroke('target', 'Material', 'Everything of that material.'),
        stroke('object', 'Object', 'That one object.'),
        stroke('colour', 'Colour', 'All floor of that colour on the material.'),
        stroke('region', 'Region', 'The connected floor of that colour.'),
      ],
    },
    {
      name: 'Or keep the guess',
      buttons: [
        stroke('accept', 'Accept', 'For all floor of that colour, or else for the material.'),
        stroke('acceptRegion', 'Accept region', 'For the connected floor of that colour.'),
      ],
    },
  ];
  return [
    // The strokes take the two slots of the feet, so that the switch stays under the ray.
    ...(inspector.armed ? strokes : feet),
    toggleRow(
      'Point and assign',
      { get: () => inspector.armed, set: arm },
      'Select a floor to give it the surface below. It works with the panel closed too.',
    ),
    {
      field: { label: 'Surface to assign', group: 'Inspector', type: 'choice', choices, default: 'wood' },
      get: () => inspector.brush,
      set: (value) => inspector.chooseBrush(`${value}`),
    },
    { label: 'Pointing at', read: inspector.aimText },
    { label: 'Edits', read: () => inspector.undoRedo.status || 'None yet' },
    ...(inspector.armed ? feet : []),
    { label: 'Room', read: () => inspector.room },
    { label: 'Timing', read: () => `${inspector.tickRate} ticks, frame ${inspector.frameTime}` },
    ...TOGGLE_NAMES.map((toggle) => {
      const [label, hint] = TOGGLES[toggle];
      return toggleRow(
        label,
        { get: () => inspector.shown[toggle], set: (on) => inspector.show(toggle, on) },
        hint,
      );
    }),
  ];
}
