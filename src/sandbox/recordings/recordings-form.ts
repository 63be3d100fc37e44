import type { Footwear } from '../../library/entries/index.js';
import {
  choicesOf,
  count,
  type FieldRow,
  FOOTWEAR,
  type Form,
  type FormButton,
  type FormRow,
  SOUND_KINDS,
  type SoundKind,
} from '../../library/entries/internal.js';
import { type Slot, slotOf } from '../project/bank/slot.js';
import type { SoundLibrary } from './library.js';
import { nameOf, type Recording, splitSteps } from './recording.js';

export interface RecordingsOptions {
  surfaces(): string[];
  audition(recording: Recording): void;
  onError(error: unknown): void;
}

const kindOf = ({ kind, footwear }: Slot): string => (footwear ? `${kind} (${footwear})` : kind);

/** What went where, and the means to change it. */
export function recordingsForm(library: SoundLibrary, options: RecordingsOptions): Form {
  /** By id, which outlasts an edit. */
  const chosen = new Set<string>();
  const slot = { surface: options.surfaces()[0], kind: 'walk', footwear: '' };
  let progress = '';
  const ticked = (): Recording[] => library.recordings.filter(({ id }) => chosen.has(id));

  function run(action: Promise<void>): void {
    chosen.clear();
    action.catch(options.onError);
  }

  function tickRow(members: Recording[], name: string, note?: string, buttons: FormButton[] = []): FormRow {
    const isSelected = (): boolean => members.every(({ id }) => chosen.has(id));
    function toggle(): void {
      const change = isSelected() ? 'delete' : 'add';
      for (const { id } of members) chosen[change](id);
    }
    return {
      key: members.length > 1 ? 'all' : members[0].id,
      name,
      note,
      buttons,
      isCheckbox: true,
      isSelected,
      run: toggle,
    };
  }

  const play = (one: Recording, name: string): FormButton => ({
    label: 'Play',
    name: `Play ${name}`,
    run: () => options.audition(one),
  });

  function stepRows(recording: Recording): FormRow[] {
    return splitSteps(recording).map((step, at) => {
      const name = `step ${at + 1} of ${nameOf(recording)}`;
      const remove = { label: 'Remove', name: `Remove ${name}`, run: () => run(library.remove([step])) };
      return { name: `Step ${at + 1}`, buttons: [play(step, name), remove] };
    });
  }

  function fileRows(members: Recording[]): FormRow[] {
    const rows = members.flatMap((one): FormRow[] => {
      const { slot: own, stepCount, remark } = one;
      const note = [own && kindOf(own), stepCount > 1 && count(stepCount, 'step'), remark]
        .filter(Boolean)
        .join(', ');
      const steps: FormRow = { section: 'Its steps', key: one.id, rows: () => stepRows(one) };
      return [
        tickRow([one], nameOf(one), note, [play(one, nameOf(one))]),
        ...(one.clips.length > 1 ? [steps] : []),
      ];
    });
    return members.length > 1 ? [tickRow(members, `All ${members.length}`), ...rows] : rows;
  }

  const choice = (label: string, key: keyof typeof slot, choices: Record<string, string>): FieldRow => ({
    field: { type: 'choice', label, choices },
    get: () => slot[key],
    set: (value) => Object.assign(slot, { [key]: value }),
  });

  function assignRows(only?: 'headset'): FormRow[] {
    const whyIdle = ticked().length === 0 ? 'Tick a recording first.' : undefined;
    const target = (): Slot => slotOf(slot.surface, slot.kind as SoundKind, slot.footwear as Footwear);
    const choices = [
      choice('Surface to assign', 'surface', choicesOf(options.surfaces())),
      choice('Kind to assign', 'kind', choicesOf(SOUND_KINDS)),
      choice('Footwear to assign', 'footwear', { '': 'any footwear', ...choicesOf(FOOTWEAR) }),
    ];
    const actions = [
      { label: 'Assign', isPrimary: true, whyIdle, run: () => run(library.assign(ticked(), target())) },
      { label: 'Unassign', whyIdle, run: () => run(library.assign(ticked())) },
      { label: 'Remove', whyIdle, run: () => run(library.remove(ticked())) },
    ];
    return [choices, actions].map((buttons, at) => ({ key: `assign ${at}`, buttons, pinned: true, only }));
  }

  function surfaceRow(name: string): FormRow {
    const members = library.recordings.filter((one) => one.slot?.surface === name);
    const counts = new Map<string, number>();
    for (const { slot: own, stepCount } of members)
      if (own) counts.set(kindOf(own), (counts.get(kindOf(own)) ?? 0) + stepCount);
    const removeAll = {
      buttons: [{ label: `Remove my ${name} clips`, run: () => run(library.remove(members)) }],
    };
    return {
      section: name,
      note: [...counts].map(([kind, amount]) => `${amount} ${kind}`).join(', '),
      rows: () => [...fileRows(members), removeAll, ...assignRows('headset')],
    };
  }

  function describe(): string {
    const { recordings, problems, replaced } = library;
    const assigned = recordings.filter((one) => one.slot).length;
    const counts = `${count(assigned, 'file')} assigned, ${recordings.length - assigned} to assign, ${problems.length} not used.`;
    return progress || `${counts}${replaced > 0 ? ` ${count(replaced, 'earlier version')} replaced.` : ''}`;
  }

  library.on('progress', ({ done, total }) => {
    progress = `Reading ${done + 1} of ${count(total, 'file')}…`;
  });
  library.on('change', () => {
    progress = '';
  });

  return () => {
    const { recordings, problems } = library;
    const surfaces = new Set(recordings.flatMap((one) => one.slot?.surface ?? []));
    const headed = (text: string, rows: FormRow[]): FormRow[] =>
      rows.length > 0 ? [{ text, tone: 'current', only: 'screen' }, ...rows] : [];
    if (!options.surfaces().includes(slot.surface)) [slot.surface] = options.surfaces();
    return [
      { read: describe },
      ...headed(
        'Not used',
        problems.map((text) => ({ text, tone: 'error' })),
      ),
      ...headed('To assign', fileRows(recordings.filter((one) => !one.slot))),
      ...headed('In the bank', [...surfaces].sort().map(surfaceRow)),
      ...(recordings.length > 0 ? assignRows() : []),
    ];
  };
}
