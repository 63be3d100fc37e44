import type { SoundKind } from '../../library/audio/bank/bank-schema.js';
import { createEmitter, type Listenable } from '../../library/core/events.js';
import { foldName } from '../../library/core/fold-name.js';
import { SURFACES } from '../../library/surfaces/names.js';
import { createEditor, type Documents, type Editor } from './editor.js';
import type { Inspection } from './inspection.js';
import { describe } from './naming.js';
import type { Target } from './targets.js';
import type { Toggle } from './toggles.js';
import type { Dials, Pad } from './tuning.js';

export interface InspectorHost {
  documents: Documents;
  audition(surface: string, kind: SoundKind): void;
  failed(error: unknown): void;
}

/** What the side panel and the page in VR both show and work. It outlasts levels, and being closed. */
export interface Inspector extends Listenable<{ change: undefined }> {
  /** There is one only while the inspector is open on a level. */
  inspection: Inspection | undefined;
  readonly documents: Documents;
  readonly editor: Editor;
  readonly shown: Readonly<Record<Toggle, boolean>>;
  /** The surface that pointing assigns. */
  brush: string;
  /** Whether the trigger assigns in VR, instead of what it otherwise does. */
  armed: boolean;
  tickRate: string;
  frameTime: string;
  /** The built-in surfaces, then those of the level and the bank. */
  surfaces(): string[];
  /** What is pointed at, in words. */
  aimText(): string;
  show(toggle: Toggle, on: boolean): void;
  /** Moves the brush along the list of surfaces, and plays it. */
  stepBrush(by: number): void;
  assign(target: Target, surface?: string): void;
  /** Gives the brush to what is pointed at: all of its material, or the one object. */
  assignAimed(scope: 'target' | 'object'): void;
  /** Turns a dial, then plays the pad. */
  tune(pad: Pad, dial: keyof Dials, value: number, together: boolean): void;
  undo(): void;
  audition: InspectorHost['audition'];
  /** Tells the views to look again. */
  changed(): void;
}

export function createInspector({ documents, audition, failed }: InspectorHost): Inspector {
  const events = createEmitter<{ change: undefined }>();
  const editor = createEditor(documents);
  const shown = { tint: false, footprints: true, probes: false, colliders: false, areas: false };
  const changed = (): void => events.emit('change', undefined);
  const finish = (edit: Promise<void>): void => void edit.catch(failed).then(changed);

  const inspector: Inspector = {
    on: events.on,
    inspection: undefined,
    documents,
    editor,
    shown,
    brush: 'wood',
    armed: false,
    tickRate: '',
    frameTime: '',
    audition,
    changed,
    surfaces() {
      const own = [inspector.inspection?.options.parents, documents.bank?.surfaces];
      return [...new Set([...SURFACES, ...own.flatMap((names) => Object.keys(names ?? {}).map(foldName))])];
    },
    aimText() {
      const aim = inspector.inspection?.aim;
      return aim ? `${aim.target.label}: ${describe(aim)}` : 'nothing';
    },
    show(toggle, on) {
      shown[toggle] = on;
      inspector.inspection?.show(toggle, on);
      changed();
    },
    stepBrush(by) {
      const all = inspector.surfaces();
      inspector.brush = all.at((all.indexOf(inspector.brush) + by) % all.length) ?? all[0];
      audition(inspector.brush, 'walk');
      changed();
    },
    assign(target, surface) {
      finish(editor.assign(target, surface));
      if (surface) audition(surface, 'walk');
    },
    assignAimed(scope) {
      const aim = inspector.inspection?.aim;
      if (aim) inspector.assign(aim[scope], inspector.brush);
    },
    tune(pad, dial, value, together) {
      finish(editor.tune(pad, dial, value, together).then(() => audition(pad.surface, pad.kind)));
    },
    undo: () => finish(editor.undo()),
  };
  return inspector;
}
