import type { Container } from '@pmndrs/uikit';
import {
  type ChoiceField,
  type FieldRow,
  formatValue,
  type RangeField,
  type ReadoutRow,
  type TextRow,
} from '../../library/entries/internal.js';
import { valueAt } from '../settings/fields.js';
import type { PanelRow } from './flatten.js';
import { buildItemRow } from './item-row.js';
import { cleanText, countLetters } from './letters.js';
import { slotsOf } from './sheets.js';
import { COLOURS, SMALL_FONT } from './theme.js';
import { box, controlColour, line, text, type Widgets } from './widgets.js';

/** Lengths are in the panel's pixels. */
export const SLOT_HEIGHT = 58;
const CONTROL_WIDTH = 400;
const TRACK_WIDTH = 270;
const LABEL_WIDTH = 170;
const MOST_READOUT_LETTERS = 76;
const KNOB = 30;
/** Choices with more letters than this between them do not fit side by side. */
const MOST_CHOICE_LETTERS = 24;
const MOST_CHOICES = 4;

export function buildRow(ui: Widgets, row: PanelRow): Container {
  const shape = line({ height: SLOT_HEIGHT * slotsOf(row), paddingX: 14, borderRadius: 12 });
  if ('buttons' in row) return buildItemRow(ui, row, shape);
  if ('read' in row)
    return shape.add(...(row.label ? [text(row.label, { width: LABEL_WIDTH })] : []), readout(ui, row));
  if (!('field' in row)) return shape.add(...action(ui, row));
  const { field } = row;
  shape.add(text(field.label, { flexGrow: 1, flexBasis: 0, lineHeight: '28px' }));
  if (field.type === 'range') shape.add(slider(ui, row, field));
  else if (field.type === 'choice') shape.add(choice(ui, row, field));
  else shape.add(toggle(ui, row));
  // A press anywhere on the row flips a toggle, and hovering over it gives any control's hint.
  const press = field.type === 'toggle' ? () => row.set(!row.get()) : undefined;
  const target = ui.target(field.label, shape, { hint: field.hint, press });
  ui.watch(
    () => target.hovered,
    (hovered) => shape.setProperties({ backgroundColor: hovered ? COLOURS.panel : COLOURS.inset }),
  );
  return shape;
}

function action(ui: Widgets, row: TextRow): ReturnType<typeof text | typeof box>[] {
  const color =
    row.tone &&
    { current: COLOURS.accent, error: COLOURS.error, dim: COLOURS.dim, code: COLOURS.dim }[row.tone];
  const small = countLetters(cleanText(row.text)) > 30 && {
    fontSize: SMALL_FONT,
    lineHeight: '28px' as const,
  };
  return [
    text(row.text, { flexGrow: 1, flexBasis: 0, ...(color && { color }), ...small }),
    ...(row.button && row.run ? [ui.button(row.button, row.run, { style: { minWidth: 140 } })] : []),
  ];
}

function readout(ui: Widgets, { read }: ReadoutRow): ReturnType<typeof text> {
  const style = { flexGrow: 1, flexBasis: 0, fontSize: SMALL_FONT, color: COLOURS.accent };
  const shown = text('', { ...style, lineHeight: '28px', lines: 2 });
  ui.watch(read, (words) => shown.setText(words, MOST_READOUT_LETTERS));
  return shown;
}

function knob(): Container {
  return box({
    width: KNOB,
    height: KNOB,
    borderRadius: KNOB / 2,
    flexShrink: 0,
    backgroundColor: COLOURS.text,
  });
}

function toggle(ui: Widgets, { get }: FieldRow): Container {
  const dot = knob();
  const track = line({ width: 76, height: 40, paddingX: 5, borderRadius: 20 }, dot);
  ui.watch(get, (on) => {
    track.setProperties({
      backgroundColor: controlColour(on === true, false),
      justifyContent: on ? 'flex-end' : 'flex-start',
    });
    dot.setProperties({ backgroundColor: on ? COLOURS.onAccent : COLOURS.dim });
  });
  return track;
}

function slider(ui: Widgets, row: FieldRow, field: RangeField): Container {
  /** The value under the ray, of a slider that is set only when it is let go. */
  let held: number | undefined;
  const get = (): unknown => held ?? row.get();
  const bar = { height: 10, borderRadius: 5 };
  const dot = knob();
  const filled = line({ ...bar, justifyContent: 'flex-end', backgroundColor: COLOURS.accent }, dot);
  const track = line({ ...bar, width: TRACK_WIDTH, backgroundColor: COLOURS.hover }, filled);
  const grip = line({ height: SLOT_HEIGHT }, track);
  const readout = text('', { flexGrow: 1, textAlign: 'right', color: COLOURS.dim });
  // The knob's middle follows the ray, and stops half a knob short of each end.
  const travel = TRACK_WIDTH - KNOB;
  function drag(t: number): void {
    const value = valueAt(field, (t * TRACK_WIDTH - KNOB / 2) / travel);
    if (row.setsOnRelease) held = value;
    else row.set(value);
  }
  function release(): void {
    if (held !== undefined) row.set(held);
    held = undefined;
  }
  const format = (): string => (held === undefined && row.format?.()) || formatValue(field, Number(get()));
  const target = ui.target(`${field.label} slider`, grip, { hint: field.hint, drag, release });
  ui.watch(get, (value) => {
    filled.setProperties({ width: KNOB + (travel * (Number(value) - field.min)) / (field.max - field.min) });
  });
  ui.watch(format, (words) => readout.setText(words));
  ui.watch(
    () => target.hovered,
    (hovered) => dot.setProperties({ transformScale: hovered ? 1.3 : 1 }),
  );
  return line({ width: CONTROL_WIDTH }, grip, readout);
}

function choice(ui: Widgets, { get, set }: FieldRow, { choices, hint }: ChoiceField): Container {
  const values = Object.keys(choices);
  const group = line({ width: CONTROL_WIDTH, gap: 6, fontSize: SMALL_FONT + 2 });
  if (values.length <= MOST_CHOICES && Object.values(choices).join('').length <= MOST_CHOICE_LETTERS) {
    for (const value of values) {
      const style = { flexGrow: 1, paddingX: 6 };
      group.add(
        ui.button(choices[value], () => set(value), { isSelected: () => get() === value, hint, style }),
      );
    }
    return group;
  }
  const step = (label: string, by: number): Container =>
    ui.button(label, () => set(values.at((values.indexOf(`${get()}`) + by) % values.length)), { hint });
  const chosen = text('', {
    flexGrow: 1,
    flexBasis: 0,
    textAlign: 'center',
    color: COLOURS.accent,
    lines: 1,
  });
  ui.watch(get, (value) => chosen.setText(choices[`${value}`] ?? ''));
  return group.add(step('<', -1), chosen, step('>', 1));
}
