import { FIELD_ROWS, type Field } from '../settings/fields.js';
import type { Settings } from '../settings/settings.js';
import type { Notices } from '../ui/notices.js';
import type { ButtonsRow } from './button-rows.js';

/** A field of the same kind as a setting's, with a live value. It need not be a stored setting. */
export interface FieldRow {
  field: Field;
  get(): unknown;
  set(value: unknown): void;
  /** What a slider shows, if not its own value. */
  format?(): string;
}

/** Some text, which may run to several lines, and a button. */
export interface ActionRow {
  text: string;
  button: string;
  run(): void;
  tone?: 'current' | 'error';
}

/** A label, and up to two lines that are read afresh on every frame. */
export interface ReadoutRow {
  label: string;
  read(): string;
}

export type PanelRow = FieldRow | ActionRow | ReadoutRow | ButtonsRow;

/** One tab of the panel. A page with no rows has no tab. */
export interface PanelPage {
  title: string;
  /** Asked again on each `refresh` of the panel. */
  rows(): PanelRow[];
}

/** One page to each group of settings that do something in a headset. */
export function settingsPages(settings: Settings): PanelPage[] {
  const groups = new Map<string, FieldRow[]>();
  for (const [key, field] of FIELD_ROWS) {
    if (field.flatOnly) continue;
    const row: FieldRow = {
      field,
      get: () => settings.values[key],
      set: (value) => settings.set(key, value as never),
    };
    groups.set(field.group, [...(groups.get(field.group) ?? []), row]);
  }
  return [...groups].map(([title, rows]) => ({ title, rows: () => rows }));
}

export function noticesPage(notices: Notices): PanelPage {
  return {
    title: 'Notices',
    rows: () =>
      notices.list.flatMap(({ kind, message: text, action, dismiss }): ActionRow[] => {
        const tone = kind === 'error' ? 'error' : undefined;
        const last = { text, button: 'Dismiss', run: dismiss, tone } as const;
        if (!action) return [last];
        return [
          { text, button: action.label, run: action.run, tone },
          { ...last, text: 'Or leave it as it is.' },
        ];
      }),
  };
}
