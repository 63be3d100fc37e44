import type { FieldRow } from './pages.js';

export function toggleRow(
  label: string,
  hint: string,
  get: () => boolean,
  set: (on: boolean) => void,
): FieldRow {
  return {
    field: { label, hint, group: 'Inspector', type: 'toggle', default: false },
    get,
    set: (value) => set(value === true),
  };
}
