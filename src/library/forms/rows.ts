import type { Field } from './field.js';

// A form is a function that gives rows. The screen draws them with `createFormView`, and the sandbox's panel in VR.

interface Row {
  /** Shown on one kind of display alone. Default: both. */
  only?: 'screen' | 'headset';
  /** Whether it stays in sight: at the foot of a screen's panel, and unless it is `screen` on every sheet of a headset's. */
  pinned?: boolean | 'screen';
}

export interface FieldRow extends Row {
  field: Field;
  get(): unknown;
  set(value: unknown): void;
  /** What a slider shows, if not its own value. */
  format?(): string;
  /** Whether a slider sets its value only when it is let go. Default false. */
  setsOnRelease?: boolean;
  /** Of its element. */
  id?: string;
}

/** Text that may run to several lines, and perhaps a button. */
export interface TextRow extends Row {
  text: string;
  /** `code` can be selected and copied on a screen. */
  tone?: 'current' | 'error' | 'dim' | 'code';
  button?: string;
  run?(): void;
}

/** Text that changes while the row stays. Without a label it is a status, which a screen reader announces. */
export interface ReadoutRow extends Row {
  label?: string;
  read(): string;
  isError?: boolean;
}

export interface FormButton {
  label: string;
  run(): void;
  /** Keeps its element, and so the focus, while its words change. Default its name. */
  key?: string;
  /** What tells it from others of its label, for a screen reader and in the scene graph. Default its label. */
  name?: string;
  hint?: string;
  isPrimary?: boolean;
  isSelected?(): boolean;
  /** Why it can do nothing just now, if that is so. */
  whyIdle?: string;
  /** Drawn as an outline. */
  isOutlined?: boolean;
  /** A CSS colour. */
  swatch?: string;
  /** Plays what it stands for, and changes nothing. */
  preview?(): void;
  /** The key that presses it while its panel has the focus. */
  shortcut?: string;
}

/** 64 by 64 pixels of sRGB and alpha. */
export type Picture = Uint8ClampedArray;
export const PICTURE_PIXELS = 64;

/** Buttons beside a name, or else sharing the whole width. A choice among them shows only its value. */
export interface ItemRow extends Row {
  /** Tells it from other rows as they come and go. Default its name. */
  key?: string;
  name?: string;
  note?: string;
  /** One word at its end, with its colour. */
  badge?: { text: string; swatch: string; isStriped: boolean };
  picture?: Picture;
  /** Whether the picture is large on a screen. */
  isLarge?: boolean;
  buttons: (FormButton | FieldRow)[];
  /** Makes the row itself something to press. */
  run?(): void;
  isSelected?(): boolean;
  /** Whether that ticks it, as one of many. */
  isCheckbox?: boolean;
  /** The pointer or the focus came to the row, or left it. */
  onPoint?(isOn: boolean): void;
}

/** Buttons four abreast. The arrow keys move among them. */
export interface GridRow extends Row {
  label: string;
  grid: FormButton[];
}

/** Rows to press. The arrow keys move among them. */
export interface ListRow extends Row {
  label: string;
  list: ItemRow[];
}

/** Rows that are folded away on a screen, and on a page of their own in a headset. */
export interface SectionRow extends Row {
  section: string;
  /** Tells it from others of its title. A headset leaves its page when this changes. */
  key?: string;
  note?: string;
  rows(): FormRow[];
  /** Whether it starts unfolded. It unfolds again whenever this becomes another truthy value. */
  open?: unknown;
  /** Of its element. */
  id?: string;
}

export type FormRow = FieldRow | TextRow | ReadoutRow | ItemRow | GridRow | ListRow | SectionRow;

export type Form = () => FormRow[];

export interface Toggle {
  get(): boolean;
  set(on: boolean): void;
}

export function toggleRow(label: string, { get, set }: Toggle, hint?: string): FieldRow {
  return { field: { label, hint, type: 'toggle' }, get, set: (value) => set(value === true) };
}
