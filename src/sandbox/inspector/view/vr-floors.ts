import { gridRows } from '../../panel/button-rows.js';
import type { PanelRow } from '../../panel/pages.js';
import type { Picker } from '../../panel/picker.js';
import type { Inspector } from '../inspector.js';
import { formatChance, formatColour, guessOf } from '../looks/words.js';
import { formatArea, guessedRole, type SurveyRow, unsureArea } from '../survey.js';

function noteOf(row: SurveyRow): string {
  const role = guessedRole(row);
  if (role) return role.words;
  const { seen } = row;
  if (seen) return `${formatChance(seen.best)} or ${formatChance(seen.others[0])}`;
  if (row.colours.length > 1) return `${row.colours.length} colours, ${formatArea(row.squareMetres)} sq m`;
  const { surface, source } = unsureArea(row) ?? row.areas[0];
  return `${surface} (${source === 'default' ? 'untagged' : 'guessed'}), ${formatArea(row.squareMetres)} sq m`;
}

/** A colour follows its material's row, and has no room to name it again. */
function nameOf({ target: { label, color }, seen }: SurveyRow): string {
  const name = color ? formatColour(color) : label;
  return seen && !seen.surface ? `${name} (default)` : name;
}

/** The floors that are guessed or untagged, largest first and each with its colours, or the surfaces to give the one that was picked. */
export function floorRows(inspector: Inspector, picker: Picker<SurveyRow>): PanelRow[] {
  const { item } = picker;
  if (item) {
    const assign = (surface: string): void => {
      inspector.assign(item.target, surface);
      picker.close();
    };
    return [picker.heading(item.target.label, noteOf(item)), ...gridRows(inspector.surfaces(), assign)];
  }
  const floors = inspector.inspection?.rows?.filter(
    (row) => unsureArea(row) && (row.squareMetres > 0 || guessedRole(row)),
  );
  return [
    {
      name: floors ? `Unsure floors: ${floors.length || 'none'}` : 'Measuring the floors...',
      note: inspector.undoRedo.status,
      buttons: [],
      pinned: true,
    },
    ...(floors ?? [])
      .flatMap((row) => [row, ...row.colours.filter(unsureArea)])
      .map((row) => {
        const { label } = row.target;
        const guess = row.seen && guessOf(row.seen);
        const accept = {
          label: 'Accept',
          name: `Accept ${label}`,
          hint: `${guess} for ${formatArea(row.squareMetres)} sq m: ${label}`,
          run: () => inspector.assign(row.target, guess),
        };
        const play = (): void =>
          inspector.audition(guess ?? (unsureArea(row) ?? row.areas[0]).surface, 'walk');
        return {
          name: nameOf(row),
          note: noteOf(row),
          buttons: [
            { label: 'Play', name: `Play ${label}`, hint: label, run: play },
            ...(guess ? [accept] : []),
            { label: 'Assign', name: `Assign ${label}`, hint: label, run: () => picker.open(row) },
          ],
        };
      }),
  ];
}
