import { areaFigure, percent } from '../../../library/entries/internal.js';
import type { BakeReport } from '../../../sandbox/bake/report.js';
import { printable } from '../printable.js';

const HEADINGS = ['Floor', 'm²', 'Surface', 'Known by', 'Confidence'];
const NUMBER_COLUMNS = [1, 4];
const MOST_NAME_LETTERS = 40;

function shorten(name: string): string {
  const letters = [...printable(name).replaceAll('\n', '?')];
  return letters.length > MOST_NAME_LETTERS
    ? `${letters.slice(0, MOST_NAME_LETTERS - 1).join('')}…`
    : letters.join('');
}

/** The table of floors, and a line on what was written. */
export function formatReport({ floors, primitives, materials }: BakeReport, output: string): string {
  const rows = floors.map(({ name, squareMetres, surface, source, isGuessed, confidence }) => [
    shorten(name),
    areaFigure(squareMetres),
    shorten(surface),
    `${isGuessed ? 'guessed' : 'set'}: ${source}`,
    source === 'default' ? '-' : percent(confidence),
  ]);
  const table = [HEADINGS, ...rows];
  const widths = HEADINGS.map((_, column) =>
    table.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const lines = table.map((row) =>
    row
      .map((text, at) => (NUMBER_COLUMNS.includes(at) ? text.padStart(widths[at]) : text.padEnd(widths[at])))
      .join('  '),
  );
  const counts = Object.entries({ primitives, materials }).map(
    ([what, { before, after }]) => `${what}: ${after}${after === before ? '' : `, from ${before}`}`,
  );
  return `${lines.join('\n')}\n\nWrote ${printable(output)} (${counts.join('; ')}).`;
}
