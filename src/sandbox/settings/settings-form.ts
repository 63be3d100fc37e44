import { byId, element } from '../ui/dom.js';
import { FIELD_ROWS, type Field, formatValue, type SettingKey, type SettingValues } from './fields.js';
import type { Settings } from './settings.js';

type Value = SettingValues[SettingKey];

interface SettingControl {
  input: HTMLElement;
  /** Shows a value that the input itself does not. */
  readout?: HTMLElement;
  show(value: Value): void;
}

/** Fills the menu's settings from the table of fields, and keeps them in step with the model. */
export function showSettings(settings: Settings): void {
  const groups = new Map<string, HTMLElement>();
  for (const [key, field] of FIELD_ROWS) {
    const { input, readout = '', show } = createControl(field, (value) => settings.set(key, value));
    show(settings.values[key]);
    settings.on(key, show);
    input.id = `setting-${key}`;
    const label = element('label', { htmlFor: input.id }, field.label);
    const row = element('div', { className: 'setting' }, label, readout, input);
    if (field.hint) {
      row.append(element('small', { id: `${input.id}-hint` }, field.hint));
      input.setAttribute('aria-describedby', `${input.id}-hint`);
    }
    const group = groups.get(field.group) ?? element('section', {}, element('h2', {}, field.group));
    group.append(row);
    groups.set(field.group, group);
  }
  byId('settings').append(...groups.values());
  byId('settings').hidden = false;
}

function createControl(field: Field, set: (value: Value) => void): SettingControl {
  switch (field.type) {
    case 'toggle': {
      const input = element('input', { type: 'checkbox' });
      input.onchange = () => set(input.checked);
      return { input, show: (checked) => Object.assign(input, { checked }) };
    }
    case 'range': {
      const { min, max, step } = field;
      const input = element('input', { type: 'range', min: `${min}`, max: `${max}`, step: `${step}` });
      const readout = element('span', { ariaHidden: 'true' });
      input.oninput = () => set(input.valueAsNumber);
      const show = (value: Value): void => {
        input.value = `${value}`;
        readout.textContent = input.ariaValueText = formatValue(field, Number(value));
      };
      return { input, readout, show };
    }
    case 'choice': {
      const options = Object.entries(field.choices).map(([value, text]) =>
        element('option', { value }, text),
      );
      const input = element('select', {}, ...options);
      input.onchange = () => set(input.value as Value);
      return { input, show: (value) => Object.assign(input, { value }) };
    }
  }
}
