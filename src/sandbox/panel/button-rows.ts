export interface RowButton {
  label: string;
  run(): void;
  /** Its name in the scene graph, which tells it from others of its label. Default its label. */
  name?: string;
  hint?: string;
  /** Whether it is drawn as selected. */
  selected?(): boolean;
  /** Drawn as an outline. */
  outlined?: boolean;
}

/** One slot of buttons, beside a name and a note, or else sharing the whole width. */
export interface ButtonsRow {
  name?: string;
  note?: string;
  buttons: RowButton[];
  /** Whether it stays at the top of every sheet of its page. */
  pinned?: boolean;
}

const GRID_COLUMNS = 4;

/** A button for each of `choices`, in rows. */
export function gridRows(choices: readonly string[], choose: (choice: string) => void): ButtonsRow[] {
  return Array.from({ length: Math.ceil(choices.length / GRID_COLUMNS) }, (_, row) => ({
    buttons: choices
      .slice(row * GRID_COLUMNS, (row + 1) * GRID_COLUMNS)
      .map((label) => ({ label, hint: label, run: () => choose(label) })),
  }));
}
