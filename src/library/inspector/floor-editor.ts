import type { Ray } from 'three';
import { clamp } from '../core/math.js';
import type { Work } from '../core/slices.js';
import type { Engine } from '../steps/engine.js';
import { findReach, type Reach } from './edit/reach.js';
import { applyEdit } from './edit/rules.js';
import type { Scope } from './edit/scopes.js';
import { type Selection, select, type Target } from './edit/selection.js';
import type { EditorHost } from './editor-host.js';
import { createFloorModel, type FloorModel } from './floor-model.js';
import { createJobs } from './jobs.js';
import { createPainter, type Painter } from './painter.js';
import { colourOf } from './palette.js';
import type { Floor } from './survey/floors.js';
import { positionOf } from './survey/patch.js';

export type Tool = 'select' | 'paint';

/** A round of the guesses. Past its last floor it has ended. */
export interface Check {
  selections: Selection[];
  at: number;
}

/** The floors of one engine, and all that the Floors view does to them, on a screen or in a headset. */
export interface FloorEditor {
  readonly model: FloorModel;
  readonly host: EditorHost;
  readonly painter: Painter;
  readonly tool: Tool;
  readonly isTinted: boolean;
  /** What the pointer is on. */
  readonly pointed: Target | undefined;
  readonly selection: Selection | undefined;
  /** Undefined while it is worked out. */
  readonly reach: Reach | undefined;
  readonly check: Check | undefined;
  setTool(tool: Tool): void;
  setTinted(isOn: boolean): void;
  /** Aims along a ray, in metres, or at nothing. A brush that is down paints there. Default: the floor is lit. */
  point(ray: Ray | undefined, lightsFloor?: boolean): void;
  /** Lights a floor, as its row is pointed at, ahead of the one that a ray is on. */
  light(floor: Floor | undefined): void;
  readonly litRow: Floor | undefined;
  /** Selects a floor and outlines what would change, or with none lets go. */
  select(target: Target | undefined, scope?: Scope): Promise<void>;
  /** Gives the selection a surface, or with none leaves it to be guessed. In a check, the next floor follows. */
  set(surface: string | undefined): void;
  /** Begins a check of these floors, or with none ends it. */
  checkFloors(floors: readonly Floor[] | undefined): Promise<void>;
  /** Moves so many floors along the check. */
  skip(by: number): void;
  /** Sets each of these to the surface that it has. */
  keep(floors: readonly Floor[]): Promise<void>;
  /** Call it each frame. */
  update(): void;
  dispose(): void;
}

export const wholeOf = (floor: Floor): Target => ({ floor, spot: floor.spot, isWhole: true });

export function createFloorEditor(engine: Engine, host: EditorHost): FloorEditor {
  const { onChange, onError } = host;
  const model = createFloorModel(engine, { onSurvey, onChange, onError });
  const { overlay } = model;
  const painter = createPainter(model, host);
  const jobs = createJobs<'select' | 'reach' | 'line' | 'light' | 'keep'>(onError);
  const { patiently } = engine.setup.scheduler;
  let lit: Floor | undefined;
  let isPointedLit = false;

  function onSurvey(): void {
    const again = editor.selection && !editor.check && model.findAgain(editor.selection);
    // The edit stays as it is, so that another surface goes to the very same floor.
    if (again) editor.selection = { ...(editor.selection as Selection), ...again };
    else if (!editor.check) show(undefined);
    if (!painter.isDown) overlay.trail();
    editor.pointed &&= model.findAgain(editor.pointed);
    editor.light(model.floors?.find(({ id }) => id === editor.litRow?.id));
    onChange();
  }

  function* outline(selection: Selection | undefined): Work {
    yield* overlay.outline([]);
    if (!selection) return;
    const reach = yield* findReach(selection.edit, model);
    yield* overlay.outline(reach.patches);
    editor.reach = reach;
  }

  function show(selection: Selection | undefined): void {
    editor.selection = selection;
    editor.reach = undefined;
    jobs.stop('line');
    void jobs.run('reach', patiently(outline(selection))).then(onChange);
    relight();
    model.setTinted(editor.isTinted && !(editor.check && selection));
    onChange();
  }

  function* selectAll(floors: readonly Floor[]): Work<Selection[]> {
    const selections: Selection[] = [];
    for (const floor of floors) selections.push(yield* select(wholeOf(floor), model));
    return selections;
  }

  function relight(): void {
    const sought = editor.litRow ?? (isPointedLit ? editor.pointed?.floor : undefined);
    // It would hide how far the selection reaches.
    const floor = sought?.id === editor.selection?.floor.id ? undefined : sought;
    if (floor === lit) return;
    lit = floor;
    void jobs.run('light', overlay.light(floor?.patches ?? [])).then(onChange);
  }

  function skip(by: number): void {
    const { check } = editor;
    if (!check) return;
    check.at = clamp(check.at + by, 0, check.selections.length);
    show(check.selections[check.at]);
    if (editor.selection) host.frame?.(editor.selection);
  }

  const editor: { -readonly [Key in keyof FloorEditor]: FloorEditor[Key] } = {
    model,
    host,
    painter,
    tool: 'select',
    isTinted: true,
    pointed: undefined,
    selection: undefined,
    reach: undefined,
    check: undefined,
    litRow: undefined,
    light(floor) {
      editor.litRow = floor;
      relight();
    },
    skip,
    setTool(tool) {
      painter.lift();
      editor.tool = tool;
      void editor.select(undefined);
      editor.point(undefined);
    },
    setTinted(isOn) {
      editor.isTinted = isOn;
      model.setTinted(isOn);
    },
    point(ray, lightsFloor = true) {
      const [before, pointed] = [editor.pointed, ray && model.targetAt(ray)];
      if (!before && !pointed) return;
      editor.pointed = pointed;
      const isPainting = editor.tool === 'paint';
      if (painter.isDown) painter.paintAt(pointed?.spot);
      const ring = isPainting &&
        pointed && { point: positionOf(pointed.spot), radiusMetres: painter.widthMetres / 2 };
      overlay.ring(ring ? { ...ring, color: colourOf(painter.surface) } : undefined);
      isPointedLit = lightsFloor && !isPainting;
      relight();
      if (isPainting || before?.floor !== pointed?.floor) onChange();
    },
    async select(target, scope) {
      jobs.stop('select');
      editor.check = undefined;
      const selection = target && (await jobs.run('select', patiently(select(target, model, scope))));
      if (selection || !target) show(selection);
    },
    set(surface) {
      const { selection } = editor;
      if (!selection) return;
      const label = `${selection.floor.name} to ${surface ?? 'its guess'}`;
      host.editRules(label, (rules) => applyEdit(rules, selection.edit, surface));
      if (surface) host.play(surface);
      skip(1);
    },
    async checkFloors(floors) {
      if (!floors) return editor.select(undefined);
      const selections = await jobs.run('select', patiently(selectAll(floors)));
      if (!selections) return;
      painter.lift();
      editor.tool = 'select';
      editor.light(undefined);
      editor.check = { selections, at: 0 };
      skip(0);
    },
    async keep(floors) {
      const selections = await jobs.run('keep', patiently(selectAll(floors)));
      if (!selections) return;
      host.editRules(`${selections.length} guesses kept`, (rules) =>
        selections.reduce(
          (kept, { edit, floor }) => applyEdit(kept, edit, floor.surface),
          applyEdit(rules, {}),
        ),
      );
    },
    update() {
      model.update();
      const { selection } = editor;
      const line = selection && overlay.fitOutline(host.eye().distanceTo(positionOf(selection.spot)));
      if (line) void jobs.run('line', line).then(onChange);
    },
    dispose() {
      painter.lift();
      jobs.dispose();
      model.dispose();
    },
  };
  return editor;
}
