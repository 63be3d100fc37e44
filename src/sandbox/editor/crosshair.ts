import type { Ray } from 'three';
import { describeFloor, type FloorEditor, type Scope, type Tip } from '../../library/entries/internal.js';
import type { KeyAction } from '../input/bindings.js';
import type { Keymap } from '../input/keys/keymap.js';

/** What each key sets under the crosshair, and whether to the guess and not to the brush's surface. */
const SETTERS: Partial<Record<KeyAction, [scope: Scope | undefined, keepsGuess?: boolean]>> = {
  assign: ['material'],
  assignObject: ['object'],
  assignColour: ['colour'],
  assignRegion: ['patch'],
  acceptGuess: [undefined, true],
  acceptRegion: ['patch', true],
};
const STEPS: Partial<Record<KeyAction, number>> = { previousSurface: -1, nextSurface: 1 };

/** Aims the editor while walking, and gives the words to show by the crosshair. */
export function aimCrosshair(editor: FloorEditor, ray: Ray | undefined, keymap: Keymap): Tip | undefined {
  editor.point(ray, false);
  const { pointed, painter } = editor;
  if (!pointed) return undefined;
  const text = `${describeFloor(pointed.floor, pointed.spot.patch)}. ${keymap.names('assign')[0]} sets it to ${painter.surface}.`;
  return { title: pointed.floor.name, text, x: innerWidth / 2, y: innerHeight / 2 };
}

/** The shortcuts that set a floor with no pointer, as while walking. */
export async function pressShortcut(editor: FloorEditor, action: KeyAction): Promise<void> {
  const { painter, host, pointed } = editor;
  const [step, setter] = [STEPS[action], SETTERS[action]];
  if (step) {
    const all = host.surfaces();
    painter.surface = all.at((all.indexOf(painter.surface) + step) % all.length) ?? all[0];
    host.play(painter.surface);
    host.onChange();
  }
  if (!setter || !pointed) return;
  const [scope, keepsGuess] = setter;
  await editor.select(pointed, scope);
  if (editor.selection?.spot === pointed.spot)
    editor.set(keepsGuess ? pointed.floor.surface : painter.surface);
}
