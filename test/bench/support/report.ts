export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Prints rows of equal keys as a Markdown table, with numbers to three significant digits. */
export function printTable(rows) {
  const cell = (value) => (typeof value === 'number' ? String(Number(value.toPrecision(3))) : value);
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const keys = Object.keys(rows[0]);
  console.log(
    [
      line(keys),
      line(keys.map(() => '---')),
      ...rows.map((row) => line(keys.map((key) => cell(row[key])))),
      '',
    ].join('\n'),
  );
}

/** Prints a figure beside its target. */
export function printTarget(name, value, most) {
  console.log(
    `${name}: ${Number(value.toPrecision(3))} (at most ${most}: ${value <= most ? 'met' : 'MISSED'})`,
  );
}
