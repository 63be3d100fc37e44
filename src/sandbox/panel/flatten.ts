import {
  type ChoiceField,
  type FieldRow,
  type FormButton,
  type FormRow,
  GRID_COLUMNS,
  type ItemRow,
  type ReadoutRow,
  type SectionRow,
  type TextRow,
} from '../../library/entries/internal.js';

export interface ButtonsRow extends ItemRow {
  buttons: FormButton[];
}

/** What the panel can draw. */
export type PanelRow = FieldRow | TextRow | ReadoutRow | ButtonsRow;

/** The way into a form's sections, each of which takes the whole page. */
export interface Trail {
  readonly keys: readonly string[];
  enter(key: string): void;
  /** Goes back until it is no deeper than this. */
  leave(depth: number): void;
}

const keyOf = ({ key, section }: SectionRow): string => key ?? section;

function choiceButtons({ field, get, set }: FieldRow, onChosen?: () => void): FormButton[] {
  return Object.entries((field as ChoiceField).choices).map(([value, label]) => ({
    label,
    hint: field.hint,
    isSelected: () => get() === value,
    run() {
      set(value);
      onChosen?.();
    },
  }));
}

/** Turns a form into rows of one slot or more: grids and lists are laid out, and sections become buttons that open them. */
export function flatten(form: readonly FormRow[], trail: Trail, depth = 0): PanelRow[] {
  const sections: SectionRow[] = [];
  const back = (): void => trail.leave(depth);

  function opener(section: SectionRow): () => void {
    sections.push(section);
    return () => trail.enter(keyOf(section));
  }

  /** A choice among buttons shows its value, and opens a page of all. */
  function toButton(each: FormButton | FieldRow): FormButton {
    if (!('field' in each)) return each;
    const { label, choices } = each.field as ChoiceField;
    const run = opener({ section: label, rows: () => [{ label, grid: choiceButtons(each, back) }] });
    return { label: choices[`${each.get()}`] ?? '', name: label, hint: label, isOutlined: true, run };
  }

  function toRows(row: FormRow): PanelRow[] {
    const { only, pinned } = row;
    if (only === 'screen') return [];
    if ('list' in row) return row.list.flatMap(toRows);
    if ('buttons' in row) return [{ ...row, buttons: row.buttons.map(toButton) }];
    if ('section' in row) {
      const { section, note } = row;
      const run = opener(row);
      return [{ name: section, note, run, buttons: [{ label: 'Open', run }] }];
    }
    if ('grid' in row) {
      return Array.from({ length: Math.ceil(row.grid.length / GRID_COLUMNS) }, (_, line) => ({
        pinned,
        buttons: row.grid.slice(line * GRID_COLUMNS, (line + 1) * GRID_COLUMNS),
      }));
    }
    if (!('field' in row)) return [row];
    const { field } = row;
    if (field.type === 'choice' && field.isSpreadOut) return [{ pinned, buttons: choiceButtons(row) }];
    return field.type === 'choice' || field.type === 'range' || field.type === 'toggle' ? [row] : [];
  }

  const rows = form.flatMap(toRows);
  const open = sections.find((section) => keyOf(section) === trail.keys[depth]);
  if (!open) {
    back();
    return rows;
  }
  const inner = flatten(open.rows(), trail, depth + 1);
  if (trail.keys.length > depth + 1) return inner;
  return [
    { name: open.section, note: open.note, pinned: true, buttons: [{ label: 'Return', run: back }] },
    ...inner,
  ];
}
