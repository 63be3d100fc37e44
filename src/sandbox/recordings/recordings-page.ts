import type { Footwear } from '../../library/entries/index.js';
import { FOOTWEAR, SOUND_KINDS, type SoundKind } from '../../library/entries/internal.js';
import { gridRows, type RowButton } from '../panel/button-rows.js';
import type { PanelModel } from '../panel/model.js';
import type { PanelPage, PanelRow } from '../panel/pages.js';
import { createPicker } from '../panel/picker.js';
import { count, type SoundLibrary } from './library.js';
import { nameOf, type Recording } from './recording.js';
import type { RecordingsOptions } from './recordings-form.js';

/** The panel's page in VR, on which unassigned recordings are heard, assigned and removed. */
export function recordingsPage(
  panel: PanelModel,
  library: SoundLibrary,
  options: RecordingsOptions,
): PanelPage {
  const picker = createPicker<Recording[]>(panel);
  const run = (action: Promise<void>): void => void action.catch(options.onError);
  let kind: SoundKind = 'walk';
  let footwear: Footwear | undefined;

  function choices(chosen: Recording[]): PanelRow[] {
    const kinds = SOUND_KINDS.map((label) => ({
      label,
      selected: () => kind === label,
      run: () => {
        kind = label;
      },
    }));
    const worn = [undefined, ...FOOTWEAR].map((one) => ({
      label: one ?? 'any shoe',
      selected: () => footwear === one,
      run: () => {
        footwear = one;
      },
    }));
    const name = chosen.length > 1 ? count(chosen.length, 'file') : nameOf(chosen[0]);
    return [
      picker.heading(name, 'Choose a kind and footwear, then a surface.'),
      { buttons: kinds, pinned: true },
      { buttons: worn, pinned: true },
      ...gridRows(options.surfaces(), (surface) => {
        run(library.assign(chosen, { surface, kind, footwear }));
        picker.close();
      }),
    ];
  }

  function fileRow(one: Recording): PanelRow {
    const button = (label: string, act: () => void): RowButton => ({
      label,
      name: `${label} ${nameOf(one)}`,
      hint: nameOf(one),
      run: act,
    });
    return {
      name: nameOf(one),
      note: count(one.stepCount, 'step'),
      buttons: [
        button('Play', () => options.audition(one)),
        button('Assign', () => picker.open([one])),
        button('Remove', () => run(library.remove([one]))),
      ],
    };
  }

  return {
    title: 'Recordings',
    rows() {
      const waiting = library.recordings.filter(({ slot }) => !slot);
      // The flat menu may have dealt with them since they were picked.
      if (picker.item?.some((one) => !waiting.some(({ id }) => id === one.id))) picker.item = undefined;
      if (picker.item) return choices(picker.item);
      if (waiting.length === 0) return [];
      const buttons: RowButton[] = [];
      if (waiting.length > 1) buttons.push({ label: 'Assign all', run: () => picker.open(waiting) });
      return [
        { name: `${count(waiting.length, 'file')} to assign`, buttons, pinned: true },
        ...waiting.map(fileRow),
      ];
    },
  };
}
