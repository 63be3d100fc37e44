import { count, percent } from '../../core/count.js';
import { foldName } from '../../core/fold-name.js';
import { type Form, type FormButton, type FormRow, type ItemRow, toggleRow } from '../../forms/rows.js';
import { doubtfulFloors, guessedFloors, totalArea } from '../edit/check.js';
import type { Selection } from '../edit/selection.js';
import { type FloorEditor, type Tool, wholeOf } from '../floor-editor.js';
import type { Floor } from '../survey/floors.js';
import { checkRows } from './check-rows.js';
import { paletteRow } from './palette-row.js';
import { selectionRows } from './selection-rows.js';
import { badgeOf, formatArea, noteOf } from './words.js';

export interface FloorsFormOptions {
  /** More to do with a selected floor. Default none. */
  buttonsFor?(selection: Selection): FormButton[];
  /** Under the tools, and after the list. Default none. */
  before?: Form;
  after?: Form;
  /** How many floors are listed at first. Default 30. */
  listLength?: number;
}

/** A floor with less than this is listed apart. */
const SMALL_SQUARE_METRES = 0.5;
/** A shorter list needs no search. */
const SEARCHED_FLOORS = 12;
const TOOLS: Record<Tool, string> = { select: 'Select', paint: 'Paint a path' };

function summaryRow(editor: FloorEditor): ItemRow {
  const { floors, progress } = editor.model;
  if (!floors)
    return { key: 'summary', name: 'Looking at the floors…', note: percent(progress), buttons: [] };
  const [all, guessed] = [totalArea(floors), guessedFloors(floors)];
  const share = totalArea(guessed) / all;
  const doubtful = doubtfulFloors(floors);
  const due = doubtful.length > 0 ? doubtful : guessed;
  const check = {
    label: 'Check the guesses',
    isPrimary: doubtful.length > 0,
    hint: count(due.length, 'floor'),
    run: () => void editor.checkFloors(due),
  };
  if (all === 0) return { key: 'summary', name: 'There is no floor to stand on.', buttons: [] };
  return {
    key: 'summary',
    name:
      guessed.length === 0 ? 'Every floor is set' : `${share < 0.01 ? 'Under 1%' : percent(share)} guessed`,
    note: `${formatArea(all)} of floor`,
    buttons: due.length > 0 ? [check] : [],
  };
}

function paintRows(editor: FloorEditor): FormRow[] {
  const { painter, host } = editor;
  function togglePen(): void {
    editor.point(host.centreRay());
    painter.toggleAt(editor.pointed?.spot);
  }
  return [
    {
      field: {
        type: 'range',
        label: 'Brush width',
        min: 0.2,
        max: 8,
        step: 0.1,
        unit: 'm',
        hint: 'Drag over a floor. A path stays on one mesh.',
      },
      get: () => painter.widthMetres,
      set: (value) => Object.assign(painter, { widthMetres: value }),
    },
    paletteRow(host, painter.surface, (surface) => {
      painter.surface = surface;
      host.play(surface);
    }),
    {
      key: 'pen',
      only: 'screen',
      buttons: [
        {
          key: 'pen',
          label: painter.isDown ? 'End the path' : 'Paint under the middle of the view',
          hint: 'For the keyboard: move the view, and the path follows.',
          run: togglePen,
        },
      ],
    },
  ];
}

/** The Floors view: what is guessed, the tools, every floor, and the one that is selected. */
export function createFloorsForm(editor: FloorEditor, options: FloorsFormOptions = {}): Form {
  const { buttonsFor, before, after, listLength = 30 } = options;
  const { model, host } = editor;
  const lengths = { Floors: listLength, 'Small floors': listLength };
  let filter = '';

  function floorRow(floor: Floor): ItemRow {
    return {
      key: floor.id,
      name: floor.name,
      note: noteOf(floor),
      badge: badgeOf(floor),
      picture: model.portraitOf(floor)?.picture,
      buttons: [],
      isSelected: () => editor.selection?.floor.id === floor.id,
      onPoint(isOn) {
        if (isOn || editor.litRow?.id === floor.id) editor.light(isOn ? floor : undefined);
      },
      async run() {
        host.play(floor.surface);
        await editor.select(wholeOf(floor));
        if (editor.selection) host.frame?.(editor.selection);
      },
    };
  }

  function listRows(label: keyof typeof lengths, floors: Floor[]): FormRow[] {
    const left = floors.length - lengths[label];
    const showMore = (): void => {
      lengths[label] += 30;
    };
    const more = {
      key: `more ${label}`,
      buttons: [{ key: 'more', label: `Show more (${left} left)`, run: showMore }],
    };
    return [{ label, list: floors.slice(0, lengths[label]).map(floorRow) }, ...(left > 0 ? [more] : [])];
  }

  function floorRows(floors: readonly Floor[]): FormRow[] {
    const isFound = (floor: Floor): boolean =>
      foldName(`${floor.name} ${noteOf(floor)} ${badgeOf(floor)?.text}`).includes(foldName(filter));
    const isMain = (floor: Floor): boolean => Boolean(filter) || floor.squareMetres >= SMALL_SQUARE_METRES;
    const [main, small] = [floors.filter(isMain), floors.filter((floor) => !isMain(floor))];
    const search: FormRow = {
      field: { type: 'search', label: 'Find', placeholder: 'name or surface' },
      get: () => filter,
      set(value) {
        filter = `${value}`;
      },
    };
    const rest: FormRow = {
      section: 'Small floors, roofs and plants',
      note: `${small.length}`,
      rows: () => listRows('Small floors', small),
    };
    return [
      ...(main.length > SEARCHED_FLOORS || filter ? [search] : []),
      ...listRows('Floors', main.filter(isFound)),
      ...(small.length > 0 ? [rest] : []),
    ];
  }

  return () => {
    const { selection, check, tool } = editor;
    const more = (selection && buttonsFor?.(selection)) ?? [];
    if (check) return checkRows(editor, check, more);
    const tools: FormRow = {
      field: { type: 'choice', label: 'Tool', choices: TOOLS, isSpreadOut: true },
      get: () => editor.tool,
      set: (value) => editor.setTool(value as Tool),
    };
    const tint = toggleRow('Tint by surface. Stripes are guessed', {
      get: () => editor.isTinted,
      set: editor.setTinted,
    });
    const rows: FormRow[] = [
      summaryRow(editor),
      tools,
      { ...tint, only: 'screen' },
      ...(before?.() ?? []),
      ...floorRows(model.floors ?? []),
      { ...tint, only: 'headset' },
      ...(after?.() ?? []),
    ];
    const open =
      tool === 'paint' ? paintRows(editor) : selection ? selectionRows(editor, selection, more) : [];
    // A headset's sheet has room for what is open, and no more.
    const hidden = rows
      .filter(({ only }) => only !== 'headset')
      .map((row): FormRow => (row === tools && tool === 'paint' ? row : { ...row, only: 'screen' }));
    return open.length > 0
      ? [...hidden, ...open.map((row) => ({ ...row, pinned: 'screen' as const }))]
      : rows;
  };
}
