import { count } from '../../core/count.js';
import type { FormButton, FormRow } from '../../forms/rows.js';
import { applyEdit } from '../edit/rules.js';
import type { Scope } from '../edit/scopes.js';
import type { Selection } from '../edit/selection.js';
import type { FloorEditor } from '../floor-editor.js';
import { paletteRow } from './palette-row.js';
import { describeFloor, formatArea } from './words.js';

const SCOPE_LABELS: Record<Scope, string> = {
  patch: 'Patch',
  colour: 'Colour',
  object: 'Object',
  material: 'Material',
};

function describeReach({ reach }: FloorEditor, { scope }: Selection): string {
  if (!reach) return `This ${scope}: measuring…`;
  if (reach.patches.length === 0) return 'Nothing would change, since the app names this floor.';
  const objects = new Set(reach.patches.map(({ part }) => part.object)).size;
  const area = reach.squareMetres > 0 ? `about ${formatArea(reach.squareMetres)} on ` : '';
  return `This ${scope}: ${area}${count(objects, 'object')}.`;
}

/** The selected floor, how far the selection reaches, and the surfaces to give it. */
export function selectionRows(editor: FloorEditor, selection: Selection, more: FormButton[]): FormRow[] {
  const { floor, spot, picture, scope, scopes, edit } = selection;
  const { rules } = editor.model.engine.resolver.options;
  const canGuess =
    floor.source === 'rule' &&
    JSON.stringify(applyEdit(rules, edit)) !== JSON.stringify(applyEdit(rules, {}));
  const again: FormButton[] = canGuess
    ? [{ label: 'Guess again', hint: 'Takes away what was set here.', run: () => editor.set(undefined) }]
    : [];
  const done: FormButton = { label: 'Done', run: () => void editor.select(undefined) };
  const choices = Object.fromEntries(scopes.map((each) => [each, SCOPE_LABELS[each]]));
  const about = { key: 'selection', name: floor.name, note: describeFloor(floor, spot.patch), picture };
  return [
    { ...about, isLarge: true, buttons: [done], only: 'screen' },
    { ...about, buttons: [...again, done], only: 'headset' },
    {
      field: {
        type: 'choice',
        label: 'How far it reaches',
        choices,
        isSpreadOut: true,
        hint: describeReach(editor, selection),
      },
      get: () => scope,
      set: (value) => void editor.select(selection, value as Scope),
    },
    paletteRow(editor.host, floor.isGuessed ? undefined : floor.surface, editor.set),
    ...(again.length + more.length > 0
      ? [{ key: 'more', buttons: [...again, ...more], only: 'screen' as const }]
      : []),
  ];
}
