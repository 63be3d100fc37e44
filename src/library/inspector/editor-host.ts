import type { Ray, Vector3 } from 'three';
import type { Rules } from './edit/rules.js';
import type { Selection } from './edit/selection.js';

/** What the editor of floors needs of the app or the sandbox that shows it. Lengths are metres. */
export interface EditorHost {
  /** One step of the history. `change` may be run more than once. */
  editRules(label: string, change: <All extends Rules>(rules: All | undefined) => All): void;
  /** The built-in surfaces, and then any others. */
  surfaces(): string[];
  play(surface: string): void;
  /** Through the middle of the view, for those who have no pointer. */
  centreRay(): Ray | undefined;
  /** Where the view is from. */
  eye(): Vector3;
  /** Brings a floor into view, if the camera is the editor's to move. */
  frame?(selection: Selection): void;
  /** Something that is shown or drawn has changed. */
  onChange(): void;
  onError(error: unknown): void;
}
