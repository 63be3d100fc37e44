import type { FloorEditor, Scope } from '../../library/entries/internal.js';
import type { KeyAction } from '../input/bindings.js';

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
