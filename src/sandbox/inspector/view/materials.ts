import { foldName } from '../../../library/entries/internal.js';
import { button, element } from '../../ui/dom.js';
import type { Inspector } from '../inspector.js';
import { formatColour, formatSeen, guessOf } from '../looks/words.js';
import { type Certainty, certaintyOf, SOURCE_WORDS } from '../naming.js';
import { formatArea, guessedRole, type SurveyRow, unsureArea } from '../survey.js';
import { idOf, ruleOf } from '../targets.js';
import { chip, headings, options, section, setText, swatch, type View, whenChanged } from './parts.js';

/** A scene may have thousands, and each row has a list of surfaces. */
const ROWS_AT_A_TIME = 25;

function summarise(rows: readonly SurveyRow[]): string {
  const sums: Record<Certainty, number> = { stated: 0, guess: 0, default: 0 };
  for (const { areas } of rows) for (const each of areas) sums[certaintyOf(each.source)] += each.squareMetres;
  const total = sums.stated + sums.guess + sums.default;
  if (total === 0) return 'Nothing here is level enough to walk on.';
  const share = (part: number): string =>
    part > 0 && part < total / 100 ? 'under 1%' : `${Math.round((100 * part) / total)}%`;
  return `${formatArea(total)} m² of floor: ${share(sums.guess)} guessed, ${share(sums.default)} untagged.`;
}

function rowView(inspector: Inspector, row: SurveyRow): HTMLElement {
  const { target, squareMetres, areas, roles, seen } = row;
  const { rules } = inspector.documents.level ?? {};
  const rule = target.color ? row.rules.findLast(({ within }) => !within)?.surface : ruleOf(rules, target);
  const names = [...new Set(areas.map(({ surface }) => surface))];
  const select = element(
    'select',
    { ariaLabel: `Surface of ${target.label}`, name: idOf(target) },
    element('option', { value: '' }, rule ? 'automatic' : `${names.length > 1 ? 'mixed' : names[0]} (auto)`),
    ...options([...new Set([...inspector.surfaces(), ...(rule ? [foldName(rule)] : [])])]),
  );
  select.value = foldName(rule ?? '');
  select.onchange = () => inspector.assign(target, select.value || undefined);
  const marks = [...new Set(areas.map(({ source }) => source))].map((source) =>
    element('small', { className: certaintyOf(source) }, SOURCE_WORDS[source]),
  );
  marks.push(...roles.map(({ words, certainty }) => element('small', { className: certainty }, words)));
  if (seen) marks.push(...formatSeen(seen).map((words) => element('small', { className: 'odds' }, words)));
  const { surface, source } = areas[0];
  const color = target.color ?? seen?.color;
  const actions: HTMLElement[] = [select];
  const offer = (label: string, ariaLabel: string, given?: string): void => {
    actions.push(button(label, () => inspector.assign(target, given), { ariaLabel }));
  };
  if (seen) offer(`Accept ${guessOf(seen)}`, `Accept ${guessOf(seen)} for ${target.label}`, guessOf(seen));
  if (!rule && row.rules.length > 0) offer('Clear regions', `Clear regions of ${target.label}`);
  return element(
    'tr',
    { className: target.color ? 'colour' : '', tabIndex: -1 },
    element(
      'th',
      { scope: 'row' },
      swatch(surface, certaintyOf(source)),
      ...(color ? [chip(color)] : []),
      target.color ? formatColour(target.color) : target.label,
      element('div', {}, ...marks),
    ),
    element('td', {}, formatArea(squareMetres)),
    element('td', {}, ...actions),
  );
}

/** The same control among new rows, or else its row. The row's list would swallow the keys, Undo's among them. */
function successorOf(control: Element, body: HTMLTableSectionElement): HTMLElement | undefined {
  const nameOf = (row: Element | null): string | undefined => row?.querySelector('select')?.name;
  const row = [...body.rows].find((each) => nameOf(each) === nameOf(control.closest('tr')));
  const controls = row?.querySelectorAll<HTMLElement>('select, button') ?? [];
  return [...controls].find(({ ariaLabel }) => ariaLabel === control.ariaLabel) ?? row;
}

/** The table of materials, largest walkable area first. */
export function materialsView(inspector: Inspector): View {
  const caption = element('caption');
  const body = element('tbody');
  const filter = element('input', { type: 'search', id: 'inspector-filter' });
  const unsure = element('input', { type: 'checkbox' });
  let most = ROWS_AT_A_TIME;
  const more = button('', () => {
    most += ROWS_AT_A_TIME;
    update();
  });

  function isWanted(row: SurveyRow): boolean {
    const { target, areas, roles } = row;
    const words = [
      target.label,
      ...areas.map(({ surface }) => surface),
      ...roles.map((role) => role.words),
    ].join(' ');
    const isUnsure = (unsureArea(row) ?? guessedRole(row)) !== undefined;
    return foldName(words).includes(foldName(filter.value)) && (isUnsure || !unsure.checked);
  }

  const showRows = whenChanged(() => {
    const all = inspector.inspection?.rows;
    const rows = (all ?? []).flatMap((row) => {
      const colours = row.colours.filter(isWanted);
      return colours.length > 0 || isWanted(row) ? [row, ...colours] : [];
    });
    const focused = body.querySelector(':focus');
    setText(caption, all ? summarise(all) : 'Measuring the floors…');
    body.replaceChildren(...rows.slice(0, most).map((row) => rowView(inspector, row)));
    if (focused) (successorOf(focused, body) ?? unsure).focus({ preventScroll: true });
    more.hidden = rows.length <= most;
    setText(more, `Show more (${rows.length - most} left)`);
  });
  function update(): void {
    showRows(inspector.inspection?.rows, inspector.surfaces().join('\n'), most, filter.value, unsure.checked);
  }

  filter.oninput = unsure.onchange = update;
  const node = section(
    'Materials',
    true,
    element(
      'div',
      { className: 'line' },
      element('label', { htmlFor: filter.id }, 'Find'),
      filter,
      element('label', {}, unsure, 'Unsure only'),
    ),
    element(
      'table',
      { className: 'materials' },
      caption,
      headings('Material or object', 'm²', 'Surface'),
      body,
    ),
    more,
  );
  return { node, update };
}
