import './recordings.css';
import type { Footwear } from '../../library/entries/index.js';
import { type Bank, FOOTWEAR, SOUND_KINDS, type SoundKind } from '../../library/entries/internal.js';
import { button, element } from '../ui/dom.js';
import type { Recording, SoundLibrary } from './library.js';
import { importedClips } from './place-clips.js';
import { type Slot, slotOf } from './read-names.js';

export interface RecordingsOptions {
  bank(): Bank;
  surfaces(): string[];
  audition(recording: Recording): void;
  onError(error: unknown): void;
}

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
const kindOf = ({ kind, footwear }: Slot): string => (footwear ? `${kind} (${footwear})` : kind);

/** Fills `parent` with what went where, and the means to change it. */
export function showRecordings(parent: HTMLElement, library: SoundLibrary, options: RecordingsOptions): void {
  const chosen = new Set<Recording>();
  const opened = new Set<string>();
  const run = (action: Promise<void>): void => {
    chosen.clear();
    action.catch(options.onError);
  };
  const status = element('p', { role: 'status', tabIndex: -1 });
  const undo = button('Undo', () => run(library.undo()));
  const lists = element('div');
  const surface = element('select', { ariaLabel: 'Surface to assign' });
  const kind = element(
    'select',
    { ariaLabel: 'Kind to assign' },
    ...SOUND_KINDS.map((name) => new Option(name)),
  );
  const footwear = element(
    'select',
    { ariaLabel: 'Footwear to assign' },
    new Option('any footwear', ''),
    ...FOOTWEAR.map((name) => new Option(name)),
  );
  const assign = button('Assign', () =>
    run(
      library.assign([...chosen], slotOf(surface.value, kind.value as SoundKind, footwear.value as Footwear)),
    ),
  );
  assign.className = 'primary';
  const unassign = button('Unassign', () => run(library.assign([...chosen])));
  const remove = button('Remove', () => run(library.remove([...chosen])));
  const bar = element('div', { className: 'row assign' }, surface, kind, footwear, assign, unassign, remove);
  const boxes = new Map<HTMLInputElement, Recording[]>();
  parent.append(element('div', { className: 'row' }, status, undo), lists, bar);

  function showChoice(): void {
    for (const [box, members] of boxes) box.checked = members.every((one) => chosen.has(one));
    assign.disabled = unassign.disabled = remove.disabled = chosen.size === 0;
  }

  function checkbox(members: Recording[], ...text: (Node | string)[]): HTMLElement {
    const box = element('input', { type: 'checkbox' });
    box.onchange = () => {
      for (const one of members) chosen[box.checked ? 'add' : 'delete'](one);
      showChoice();
    };
    boxes.set(box, members);
    return element('label', {}, box, element('span', {}, ...text));
  }

  function fileRows(members: Recording[]): HTMLElement[] {
    const rows = members.map((one) => {
      const { path, slot, steps, remark } = one;
      const notes = [slot && kindOf(slot), steps.length > 1 && count(steps.length, 'step'), remark].filter(
        Boolean,
      );
      const play = button('Play', () => options.audition(one), { ariaLabel: `Play ${path}` });
      return element(
        'div',
        { className: 'row' },
        checkbox([one], path, ' ', element('small', {}, notes.join(', '))),
        play,
      );
    });
    return members.length > 1
      ? [element('div', { className: 'row' }, checkbox(members, `All ${members.length}`)), ...rows]
      : rows;
  }

  function surfaceGroup(name: string, summary: string): HTMLElement {
    const group = element(
      'details',
      { open: opened.has(name), ontoggle: () => opened[group.open ? 'add' : 'delete'](name) },
      element('summary', {}, name, ' ', element('small', {}, summary)),
      ...fileRows(library.recordings.filter(({ slot }) => slot?.surface === name)),
      button(`Remove my ${name} clips`, () => run(library.restore(name))),
    );
    return group;
  }

  function draw(): void {
    const { recordings, problems } = library;
    const hadFocus = parent.contains(document.activeElement);
    const unmatched = recordings.filter(({ slot }) => !slot);
    const sets = importedClips(options.bank());
    const headed = (title: string, rows: HTMLElement[]): HTMLElement[] =>
      rows.length > 0 ? [element('h2', {}, title), ...rows] : [];
    const summaryOf = (name: string): string =>
      sets.flatMap((set) => (set.surface === name ? [`${set.paths.length} ${kindOf(set)}`] : [])).join(', ');
    boxes.clear();
    for (const one of chosen) if (!recordings.includes(one)) chosen.delete(one);
    lists.replaceChildren(
      ...headed(
        'Not used',
        problems.map((problem) => element('p', { className: 'problem' }, problem)),
      ),
      ...headed('To assign', fileRows(unmatched)),
      ...headed(
        'In the bank',
        [...new Set(sets.map((set) => set.surface))].map((name) => surfaceGroup(name, summaryOf(name))),
      ),
    );
    parent.hidden = sets.length + recordings.length + problems.length === 0 && !library.canUndo;
    status.textContent =
      recordings.length + problems.length === 0
        ? 'Your recordings from earlier.'
        : `${count(recordings.length - unmatched.length, 'file')} assigned, ${unmatched.length} to assign, ${problems.length} not used.`;
    const picked = surface.value;
    surface.replaceChildren(
      ...options.surfaces().map((name) => new Option(name, name, false, name === picked)),
    );
    undo.disabled = !library.canUndo;
    bar.hidden = recordings.length === 0;
    showChoice();
    // The button that was pressed may be gone or disabled.
    if (hadFocus && !document.activeElement?.matches('#recordings :enabled'))
      status.focus({ preventScroll: true });
  }

  library.on('progress', ({ done, total }) => {
    parent.hidden = false;
    status.textContent = `Reading ${done + 1} of ${count(total, 'file')}…`;
  });
  library.on('change', draw);
  draw();
}
