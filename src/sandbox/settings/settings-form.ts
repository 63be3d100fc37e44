import { createFormView, type FieldRow } from '../../library/entries/internal.js';
import { byId, element } from '../ui/dom.js';
import { FIELD_ROWS } from './fields.js';
import type { Settings } from './settings.js';

/** A form for each group of settings, by its title. */
export function settingsForms(settings: Settings): Map<string, FieldRow[]> {
  const groups = new Map<string, FieldRow[]>();
  for (const [key, field] of FIELD_ROWS) {
    const row: FieldRow = {
      field,
      id: `setting-${key}`,
      only: field.flatOnly ? 'screen' : undefined,
      get: () => settings.values[key],
      set: (value) => settings.set(key, value as never),
    };
    groups.set(field.group, [...(groups.get(field.group) ?? []), row]);
  }
  return groups;
}

/** Fills the flat menu's settings, and keeps them in step with the model. */
export function showSettings(settings: Settings): void {
  const updates = [...settingsForms(settings)].map(([title, rows]) => {
    const section = byId('settings').appendChild(element('section', {}, element('h2', {}, title)));
    return createFormView(section, () => rows);
  });
  function update(): void {
    for (const each of updates) each();
  }
  for (const [key] of FIELD_ROWS) settings.on(key, update);
  byId('settings').hidden = false;
}
