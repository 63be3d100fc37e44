import { type BuiltInSurface, SURFACES } from '../../library/entries/internal.js';
import type { PanelRow } from '../panel/pages.js';
import { toggleRow } from '../panel/toggle-row.js';
import { type DesignSlider, MIX_CONTROL, SLIDER_CONTROLS, TRIAL_LABEL } from './controls.js';
import type { Designer } from './designer.js';

/** The designer in VR: the base and the sliders on one sheet, mixing and saving on the next. */
export function designerRows(designer: Designer): PanelRow[] {
  const slider = ({ key, field, read, format }: DesignSlider): PanelRow => ({
    field,
    get: () => read(designer.design),
    set: (value) => designer.set({ [key]: Number(value) }),
    format: () => format(designer.design),
  });
  /** `none` is the label of the empty choice, if there is one. */
  function choice(
    label: string,
    names: readonly string[],
    get: () => string | undefined,
    set: (name: string | undefined) => void,
    none?: string,
  ): PanelRow {
    const choices = Object.fromEntries([...(none ? [['', none]] : []), ...names.map((name) => [name, name])]);
    return {
      field: { label, group: 'Designer', type: 'choice', choices, default: '' },
      get: () => get() ?? '',
      set: (value) => set(`${value}` || undefined),
    };
  }
  const surface = (label: string, key: 'base' | 'second', none?: string): PanelRow =>
    choice(
      label,
      SURFACES,
      () => designer.design[key],
      (name) => designer.set({ [key]: name as BuiltInSurface }),
      none,
    );
  return [
    surface('Start from', 'base'),
    ...SLIDER_CONTROLS.map(slider),
    surface('Blend with', 'second', 'nothing'),
    slider(MIX_CONTROL),
    toggleRow(TRIAL_LABEL, { get: () => designer.isOnTrial, set: designer.setTrial }),
    choice('Working on', designer.names(), () => designer.editing, designer.edit, 'a new surface'),
    {
      buttons: [
        { label: 'Play a step', run: designer.play },
        { label: 'Reset', hint: 'Puts every slider at rest.', run: designer.reset },
        { label: 'Save', hint: 'Rename it on the flat screen.', run: () => void designer.save() },
        { label: 'Delete', run: () => void designer.remove() },
      ],
    },
    { label: 'Status', read: () => designer.message.text },
  ];
}
