import { count, percent } from '../../core/count.js';
import type { FormButton, FormRow } from '../../forms/rows.js';
import { guessedFloors, likeliestAnswers, totalArea } from '../edit/check.js';
import type { Check, FloorEditor } from '../floor-editor.js';
import { paletteRow } from './palette-row.js';
import { formatArea, noteOf } from './words.js';

function endRows(editor: FloorEditor, { selections }: Check): FormRow[] {
  const { floors = [], isCurrent } = editor.model;
  const rest = isCurrent ? guessedFloors(floors) : [];
  const left = `${count(rest.length, 'floor')} (${formatArea(totalArea(rest))}) ${rest.length === 1 ? 'is' : 'are'} still guessed: small, named or skipped.`;
  const buttons: FormButton[] = [
    { label: 'Keep those guesses', run: () => void editor.keep(rest) },
    { label: 'Check those too', run: () => void editor.checkFloors(rest) },
  ];
  return [
    {
      key: 'checked',
      name: `${count(selections.length, 'floor')} checked`,
      isLarge: true,
      buttons: [{ label: 'Done', isPrimary: true, run: () => void editor.checkFloors(undefined) }],
    },
    { read: () => (rest.length > 0 ? left : isCurrent ? 'Every floor is set.' : '') },
    ...(rest.length > 0 ? [{ key: 'rest', buttons }] : []),
  ];
}

/** One doubtful floor at a time: its picture, the likeliest answers, and every other. */
export function checkRows(editor: FloorEditor, check: Check, more: FormButton[]): FormRow[] {
  const { selections, at } = check;
  if (at === selections.length) return endRows(editor, check);
  const { floor, look, picture } = selections[at];
  const place = `${at + 1} of ${selections.length}`;
  const answers = likeliestAnswers(floor, look).map(
    ({ surface, probability }, rank): FormButton => ({
      key: `answer ${rank}`,
      label: probability === undefined ? surface : `${surface} ${percent(probability)}`,
      name: `${rank === 0 ? 'Keep' : 'It is'} ${surface}`,
      hint: rank === 0 ? 'The guess.' : undefined,
      shortcut: `${rank + 1}`,
      isPrimary: rank === 0,
      run: () => editor.set(surface),
    }),
  );
  const back: FormButton[] =
    at > 0 ? [{ label: 'Back', name: 'Previous floor', run: () => editor.skip(-1) }] : [];
  return [
    {
      key: 'checking',
      name: floor.name,
      note: `${place}: ${noteOf(floor)}`,
      picture,
      isLarge: true,
      buttons: [],
    },
    {
      read: () => `${floor.name} is guessed to be ${floor.surface}. What is it?`,
      only: 'screen',
    },
    { key: 'answers', buttons: answers },
    { ...paletteRow(editor.host, undefined, editor.set), only: 'screen' },
    {
      section: 'Another surface',
      rows: () => [paletteRow(editor.host, undefined, editor.set)],
      key: place,
      only: 'headset',
    },
    {
      key: 'steps',
      buttons: [
        ...back,
        { label: 'Skip', run: () => editor.skip(1) },
        ...more,
        { label: 'Stop', run: () => void editor.checkFloors(undefined) },
      ],
    },
  ];
}
