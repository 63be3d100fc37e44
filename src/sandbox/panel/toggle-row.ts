import type { FieldRow } from './pages.js';

export interface ToggleControl {
  get(): boolean;
  set(on: boolean): void;
}

/** A switch that is no stored setting. */
export function toggleRow(label: string, { get, set }: ToggleControl, hint?: string): FieldRow {
  const field = { label, hint, group: '', type: 'toggle', default: false } as const;
  return { field, get, set: (value) => set(value === true) };
}
