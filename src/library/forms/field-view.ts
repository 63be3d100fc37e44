import { element, focusedNear, setAttribute, setText } from './dom.js';
import { type ChoiceField, formatValue, type RangeField, type TypedField } from './field.js';
import { createKeyedList, type View } from './keyed-list.js';
import type { FieldRow } from './rows.js';

interface Control {
  input: HTMLElement;
  /** Shows a value that the input itself does not. */
  readout?: HTMLElement;
  show(): void;
}

let lastId = 0;

function toggle(row: () => FieldRow): Control {
  const input = element('input', { type: 'checkbox', onchange: () => row().set(input.checked) });
  return { input, show: () => Object.assign(input, { checked: row().get() === true }) };
}

function slider(row: () => FieldRow): Control {
  const input = element('input', { type: 'range' });
  const readout = element('span', { ariaHidden: 'true' });
  let isHeld = false;
  function show(): void {
    const { field, get, format } = row() as FieldRow & { field: RangeField };
    for (const name of ['min', 'max', 'step'] as const) setAttribute(input, name, `${field[name]}`);
    if (!isHeld) input.value = `${get()}`;
    const words = (!isHeld && format?.()) || formatValue(field, input.valueAsNumber);
    setAttribute(input, 'aria-valuetext', words);
    setText(readout, words);
  }
  input.oninput = (): void => {
    isHeld = row().setsOnRelease === true;
    if (!isHeld) row().set(input.valueAsNumber);
  };
  input.onchange = (): void => {
    if (isHeld) row().set(input.valueAsNumber);
    isHeld = false;
  };
  return { input, readout, show };
}

function select(row: () => FieldRow): Control {
  const input = element('select', { onchange: () => row().set(input.value) });
  const showOptions = createKeyedList<[string, string]>(input, String, ([value, label]) => ({
    node: element('option', { value }, label),
    update() {},
  }));
  return {
    input,
    show() {
      showOptions(Object.entries((row().field as ChoiceField).choices));
      if (input.value !== row().get()) input.value = `${row().get()}`;
    },
  };
}

function radios(row: () => FieldRow): Control {
  const input = element('div', { className: 'choices', role: 'radiogroup' });
  const name = `choices-${++lastId}`;
  const showOptions = createKeyedList<[string, string]>(input, String, ([value, label]) => {
    const radio = element('input', { type: 'radio', name, onchange: () => row().set(value) });
    return {
      node: element('label', {}, radio, label),
      update: () => Object.assign(radio, { checked: row().get() === value }),
    };
  });
  return { input, show: () => showOptions(Object.entries((row().field as ChoiceField).choices)) };
}

function typed(row: () => FieldRow): Control {
  const field = (): TypedField => row().field as TypedField;
  const { type } = field();
  const input = element('input', { type, autocomplete: 'off', spellcheck: false, dir: 'auto' });
  /** Half a number means nothing, so it waits for Enter, and meanwhile nothing may overwrite it. */
  let isTyping = false;
  if (type === 'number') input.step = 'any';
  input.oninput = (): void => {
    isTyping = type === 'number';
    if (!isTyping) row().set(input.value);
  };
  input.onchange = (): void => {
    if (!isTyping) return;
    isTyping = false;
    row().set(input.valueAsNumber);
  };
  input.onkeydown = ({ key, isComposing }): void => {
    if (key === 'Enter' && !isComposing) field().onEnter?.();
  };
  return {
    input,
    show() {
      setAttribute(input, 'placeholder', field().placeholder);
      isTyping &&= focusedNear(input) === input;
      if (!isTyping && input.value !== `${row().get()}`) input.value = `${row().get()}`;
    },
  };
}

function createControl(row: () => FieldRow): Control {
  const { field } = row();
  if (field.type === 'choice') return field.isSpreadOut ? radios(row) : select(row);
  if (field.type === 'range') return slider(row);
  return field.type === 'toggle' ? toggle(row) : typed(row);
}

/** @param isBare whether it is the control alone, as among buttons */
export function createFieldView(first: FieldRow, isBare = false): View<FieldRow> {
  let row = first;
  const { input, readout = '', show } = createControl(() => row);
  const { label, type } = row.field;
  const update = (next: FieldRow): void => {
    row = next;
    show();
  };
  if (isBare) return { node: Object.assign(input, { ariaLabel: label }), update };
  input.id = row.id ?? `field-${++lastId}`;
  const isGroup = input.role === 'radiogroup';
  if (isGroup) input.ariaLabel = label;
  const name = isGroup ? '' : element('label', { htmlFor: input.id }, label);
  const hint = element('small', { id: `${input.id}-hint` });
  return {
    node: element('div', { className: `setting ${type}` }, name, readout, input, hint),
    update(next) {
      update(next);
      setText(hint, next.field.hint ?? '');
      hint.hidden = !next.field.hint;
      setAttribute(input, 'aria-describedby', hint.hidden ? undefined : hint.id);
    },
  };
}
