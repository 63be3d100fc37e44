import type { Ray, Vector3 } from 'three';
import {
  createFloorEditor,
  createFloorsForm,
  engineOf,
  type FloorEditor,
  type Form,
  type FormButton,
  positionOf,
  type Selection,
} from '../../library/entries/internal.js';
import { type BakeDeps, downloadFootstepKit, downloadTaggedGltf } from '../bake/wire-bake.js';
import type { LoadedPlace } from '../places/places.js';
import type { Deps } from '../shell/context.js';
import type { WiredSizing } from '../sizing/wire-sizing.js';
import type { EditView } from './view/edit-view.js';
import type { SoundsTab } from './wire-sounds-tab.js';

export interface FloorsTabHost extends Pick<SoundsTab, 'surfaces' | 'play'> {
  view: EditView;
  sizing: WiredSizing;
  centreRay(): Ray | undefined;
  eye(): Vector3;
  walkFrom(point: Vector3): void;
  onChange(): void;
}

/** The library's Floors view on one level, whose rules are edits to the level file. */
export function wireFloorsTab(
  sandbox: Deps<'session'> & BakeDeps,
  place: LoadedPlace,
  { view, sizing, walkFrom, ...host }: FloorsTabHost,
): { editor: FloorEditor; form: Form } {
  const { session, project, notices } = sandbox;
  const editor = createFloorEditor(engineOf(place.world.footsteps), {
    ...host,
    frame: view.frame,
    onError: notices.error,
    editRules(label, change) {
      const saved = project.edit({
        label,
        level(file) {
          file.rules = change(file.rules);
          if (Object.keys(file.rules).length === 0) delete file.rules;
        },
      });
      saved.catch(notices.error);
    },
  });

  function buttonsFor({ spot, floor }: Selection): FormButton[] {
    if (floor.squareMetres === 0) return [];
    const walk = {
      label: session.presenting ? 'Go there' : 'Walk there',
      run: () => walkFrom(positionOf(spot)),
    };
    const start = {
      label: 'Start there',
      hint: 'Start this level at the selected place, facing as the view does.',
      run: () => sizing.startAt(positionOf(spot), view.heading),
    };
    return editor.check || session.presenting ? [walk] : [walk, start];
  }

  const downloads: FormButton[] = [
    {
      label: 'Download tagged glTF',
      hint: 'The model, with every floor’s surface written into it.',
      run: () => void downloadTaggedGltf(sandbox),
    },
    {
      label: 'Download footstep kit',
      hint: 'That, and the sounds as WAV folders.',
      run: () => void downloadFootstepKit(sandbox),
    },
  ];
  const form = createFloorsForm(editor, {
    buttonsFor,
    before: () => [
      ...(session.paused ? view.rows() : []),
      { section: 'Size, axis and start', rows: sizing.form, only: 'screen' },
      { section: 'For Godot, Unity and Blender', rows: () => [{ buttons: downloads }], only: 'screen' },
    ],
  });
  return { editor, form };
}
