import './recordings.css';
import type { Footwear } from '../../library/entries/index.js';
import { FOOTWEAR, SOUND_KINDS, type SoundKind } from '../../library/entries/internal.js';
import { type Slot, slotOf } from '../project/bank/slot.js';
import { button, element } from '../ui/dom.js';
import { count, type SoundLibrary } from './library.js';
import { nameOf, type Recording, splitSteps } from './recording.js';

export interface RecordingsOptions {
  surfaces(): string[];
  audition(recording: Recording): void;
  onError(error: unknown): void;
}

const kindOf = ({ kind, footwear }: Slot): string => (footwear ? `${kind} (${footwear})` : kind);

/** Fills `parent` with what went where, and the means to change it. */
export function showRecordings(parent: HTMLElement, library: SoundLibrary, options: RecordingsOptions): void {
  /** By id, which outlasts a redraw. */
  const chosen = new Set<string>();
  const ticked = (): Recording[] => library.recordings.filter(({ id }) => chosen.has(id));
  const opened = new Set<string>();
  const run = (action: Promise<void>): void => {
    chosen.clear();
    action.catch(options.onError);
  };
  const status = element('p', { role: 'status', tabIndex: -1 });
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
    run(library.assign(ticked(), slotOf(surface.value, kind.value as SoundKind, footwear.value as Footwear))),
  );
  assign.className = 'primary';
  const unassign = button('Unassign', () => run(library.assign(ticked())));
  const remove = button('Remove', () => run(library.remove(ticked())));
  const bar = element('div', { className: 'row assign' }, surface, kind, footwear, assign, unassign, remove);
  const boxes = new Map<HTMLInputElement, Recording[]>();
  parent.append(element('div', { className: 'row' }, status), lists, bar);

  function showChoice(): void {
    for (const [box, members] of boxes) box.checked = members.every((one) => chosen.has(one.id));
    assign.disabled = unassign.disabled = remove.disabled = ticked().length === 0;
  }

  function checkbox(members: Recording[], ...text: (Node | string)[]): HTMLElement {
    const box = element('input', { type: 'checkbox' });
    box.onchange = () => {
      for (const one of members) chosen[box.checked ? 'add' : 'delete'](one.id);
      showChoice();
    };
    boxes.set(box, members);
    return element('label', {}, box, element('span', {}, ...text));
  }

  /** A list that stays open or closed across redraws. */
  function folded(key: string, summary: (Node | string)[], rows: HTMLElement[]): HTMLElement {
    const group = element(
      'details',
      { open: opened.has(key), ontoggle: () => opened[group.open ? 'add' : 'delete'](key) },
      element('summary', {}, ...summary),
      ...rows,
    );
    return group;
  }

  const row = (...children: HTMLElement[]): HTMLElement => element('div', { className: 'row' }, ...children);
  const playButton = (one: Recording, name: string): HTMLElement =>
    button('Play', () => options.audition(one), { ariaLabel: `Play ${name}` });

  function stepRows(recording: Recording): HTMLElement[] {
    if (recording.clips.length < 2) return [];
    const rows = splitSteps(recording).map((step, i) => {
      const name = `step ${i + 1} of ${nameOf(recording)}`;
      const remover = button('Remove', () => run(library.remove([step])), { ariaLabel: `Remove ${name}` });
      return row(element('p', {}, `Step ${i + 1}`), playButton(step, name), remover);
    });
    return [Object.assign(folded(recording.id, ['Its steps'], rows), { className: 'steps' })];
  }

  function fileRows(members: Recording[]): HTMLElement[] {
    const rows = members.flatMap((one) => {
      const { slot, stepCount, remark } = one;
      const notes = [slot && kindOf(slot), stepCount > 1 && count(stepCount, 'step'), remark].filter(Boolean);
      const box = checkbox([one], nameOf(one), ' ', element('small', {}, notes.join(', ')));
      return [row(box, playButton(one, nameOf(one))), ...stepRows(one)];
    });
    return members.length > 1 ? [row(checkbox(members, `All ${members.length}`)), ...rows] : rows;
  }

  function surfaceGroup(name: string): HTMLElement {
    const members = library.recordings.filter(({ slot }) => slot?.surface === name);
    const counts = new Map<string, number>();
    for (const { slot, stepCount } of members) {
      if (slot) counts.set(kindOf(slot), (counts.get(kindOf(slot)) ?? 0) + stepCount);
    }
    const summary = [...counts].map(([kind, amount]) => `${amount} ${kind}`).join(', ');
    return folded(
      name,
      [name, ' ', element('small', {}, summary)],
      [...fileRows(members), button(`Remove my ${name} clips`, () => run(library.remove(members)))],
    );
  }

  function draw(): void {
    const { recordings, problems, replaced } = library;
    const hadFocus = parent.contains(document.activeElement);
    const unmatched = recordings.filter(({ slot }) => !slot);
    const surfaces = new Set(recordings.flatMap(({ slot }) => slot?.surface ?? []));
    const headed = (title: string, rows: HTMLElement[]): HTMLElement[] =>
      rows.length > 0 ? [element('h2', {}, title), ...rows] : [];
    boxes.clear();
    lists.replaceChildren(
      ...headed(
        'Not used',
        problems.map((problem) => element('p', { className: 'problem' }, problem)),
      ),
      ...headed('To assign', fileRows(unmatched)),
      ...headed('In the bank', [...surfaces].sort().map(surfaceGroup)),
    );
    parent.hidden = recordings.length + problems.length === 0 && !hadFocus;
    status.textContent = `${count(recordings.length - unmatched.length, 'file')} assigned, ${unmatched.length} to assign, ${problems.length} not used.`;
    if (replaced > 0) status.append(` ${count(replaced, 'earlier version')} replaced.`);
    const picked = surface.value;
    surface.replaceChildren(
      ...options.surfaces().map((name) => new Option(name, name, false, name === picked)),
    );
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
