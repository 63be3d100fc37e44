interface Labelled {
  label: string;
  /** One line that says what the label cannot. */
  hint?: string;
}

export interface RangeField extends Labelled {
  type: 'range';
  min: number;
  max: number;
  step: number;
  /** It follows the number: 'm', '°', 'Hz'. With none the value is a factor, shown as a percentage. */
  unit?: string;
}

export interface ChoiceField extends Labelled {
  type: 'choice';
  /** The label of each value. */
  choices: Record<string, string>;
  /** Whether a screen shows every choice at once, as a headset does wherever they fit. Default false. */
  isSpreadOut?: boolean;
}

/** It needs a keyboard, so a headset leaves it out. */
export interface TypedField extends Labelled {
  type: 'text' | 'search' | 'number';
  placeholder?: string;
  onEnter?(): void;
}

/** What a control is, apart from its value. */
export type Field = (Labelled & { type: 'toggle' }) | RangeField | ChoiceField | TypedField;

/** A range's value as every form shows it. */
export function formatValue({ unit }: { unit?: string }, value: number): string {
  if (!unit) return `${Math.round(value * 100)}%`;
  return `${Number(value.toFixed(2))}${unit.startsWith('°') ? '' : ' '}${unit}`;
}

/** Choices that are their own labels. */
export const choicesOf = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));
