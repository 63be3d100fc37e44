import { type ArrowGroup, createArrowGroup } from './arrow-group.js';
import { createButtonView, keyOfButton } from './button-view.js';
import { button, element, focusedNear, setText } from './dom.js';
import { createFieldView } from './field-view.js';
import { createItemView, keyOfItem } from './item-view.js';
import { createKeyedList, type View } from './keyed-list.js';
import type { FormRow, GridRow, ListRow, ReadoutRow, SectionRow, TextRow } from './rows.js';

export const GRID_COLUMNS = 4;
const FOCUSABLE = ':is(button, input, select, summary):not([tabindex="-1"])';

function textView(first: TextRow): View<TextRow> {
  let row = first;
  if (first.tone === 'code') {
    const node = element('textarea', {
      readOnly: true,
      rows: 8,
      ariaLabel: 'Code to copy',
      onfocus: () => node.select(),
    });
    return { node, update: ({ text }) => node.value === text || Object.assign(node, { value: text }) };
  }
  const [words, action] = [element('p'), button('', () => row.run?.())];
  const node = element('div', {}, words, action);
  return {
    node,
    update(next) {
      row = next;
      node.className = `text ${next.tone ?? ''}`;
      setText(words, next.text);
      setText(action, next.button ?? '');
      action.hidden = !next.button;
    },
  };
}

function readoutView({ label }: ReadoutRow): View<ReadoutRow> {
  // A labelled one may change twice a second, which would drown a screen reader.
  const value = label ? element('span') : element('p', { className: 'note', role: 'status' });
  const node = label
    ? element('div', { className: 'readout' }, element('span', {}, label), ' ', value)
    : value;
  return {
    node,
    update({ read, isError = false }) {
      setText(value, read());
      value.classList.toggle('error', isError);
    },
  };
}

/** A group within which the arrow keys move, that keeps each member's element. */
function groupView<Row, Member>(
  group: ArrowGroup,
  membersOf: (row: Row) => Member[],
  keyOf: (member: Member) => string,
  create: (member: Member) => View<Member>,
): View<Row> {
  const show = createKeyedList(group.node, keyOf, create);
  return {
    node: group.node,
    update(row) {
      show(membersOf(row));
      group.update();
    },
  };
}

const gridView = ({ label }: GridRow): View<GridRow> =>
  groupView(createArrowGroup('grid', label, GRID_COLUMNS), ({ grid }) => grid, keyOfButton, createButtonView);

const listView = ({ label }: ListRow): View<ListRow> =>
  groupView(createArrowGroup('list', label, 1), ({ list }) => list, keyOfItem, createItemView);

function sectionView(first: SectionRow): View<SectionRow> {
  let row = first;
  const [note, body] = [element('small'), element('div', { className: 'form' })];
  const summary = element('summary', {}, element('span', {}, first.section), ' ', note);
  const node = element('details', { open: Boolean(first.open), ontoggle: () => update(row) }, summary, body);
  const showRows = createRowList(body);
  if (first.id) node.id = first.id;
  function update(next: SectionRow): void {
    if (next.open && next.open !== row.open) node.open = true;
    row = next;
    setText(note, next.note ?? '');
    if (node.open) showRows(next.rows());
  }
  return { node, update };
}

function keyOfRow(row: FormRow): string {
  if ('field' in row) return `field ${row.field.type} ${row.field.label}`;
  if ('section' in row) return `section ${row.key ?? row.section}`;
  if ('buttons' in row) return `item ${keyOfItem(row)}`;
  if ('text' in row) return `text ${row.tone === 'code'}`;
  return `${'read' in row ? 'readout' : 'grid' in row ? 'grid' : 'list'} ${row.label}`;
}

function createRowView(row: FormRow): View<never> {
  if ('field' in row) return createFieldView(row);
  if ('section' in row) return sectionView(row);
  if ('buttons' in row) return createItemView(row);
  if ('text' in row) return textView(row);
  if ('read' in row) return readoutView(row);
  return 'grid' in row ? gridView(row) : listView(row);
}

/** Gives the function that draws rows in `parent`. It leaves alone whatever has not changed. */
export function createRowList(parent: HTMLElement): (rows: readonly FormRow[]) => void {
  const show = createKeyedList<FormRow>(parent, keyOfRow, (row) => createRowView(row) as View<FormRow>);
  return (rows) => show(rows.filter(({ only }) => only !== 'headset'));
}

/** Runs `draw`. If that takes away what had the focus within `parent`, the control nearest to it gets the focus. */
export function keepFocus(parent: HTMLElement, draw: () => void): void {
  const focused = focusedNear(parent);
  const controls = (): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>(FOCUSABLE)];
  const before = parent.contains(focused) ? controls() : undefined;
  draw();
  if (!before || focusedNear(parent) === focused) return;
  if (focused?.isConnected) {
    (focused as HTMLElement).focus({ preventScroll: true });
    return;
  }
  const after = controls().filter((each) => each.getClientRects().length > 0);
  const earlier = before
    .slice(0, Math.max(0, before.indexOf(focused as HTMLElement)))
    .findLast((each) => after.includes(each));
  const arrived = after.filter((each) => !before.includes(each));
  (
    arrived.find((each) => each.matches('.primary')) ??
    after[after.indexOf(earlier as HTMLElement) + 1] ??
    earlier
  )?.focus();
}

/** Draws a form on a screen, again after each use of it. Call the result when anything else has changed it. */
export function createFormView(parent: HTMLElement, form: () => readonly FormRow[]): () => void {
  const body = element('div', { className: 'form' });
  const showRows = createRowList(body);
  const update = (): void => keepFocus(body, () => showRows(form()));
  redrawAfterUse(body, update);
  parent.append(body);
  update();
  return update;
}

/** A control's own events come first. A box that is clicked has yet to say so, and must not be drawn as it was. */
export function redrawAfterUse(parent: HTMLElement, update: () => void): void {
  for (const name of ['click', 'input', 'change'])
    parent.addEventListener(name, ({ target }) => {
      const isTicked = (target as Element).closest('label, select, [type=checkbox], [type=radio]');
      if (!isTicked || name === 'change') update();
    });
}
