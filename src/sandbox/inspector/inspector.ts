import type { Listenable } from '../../library/entries/index.js';
import { createEmitter, foldName, type SoundKind, SURFACES } from '../../library/entries/internal.js';
import type { HistoryControls } from '../storage/history-controls.js';
import { createEditor, type Documents } from './editor.js';
import type { AimedFloor, Inspection } from './inspection.js';
import { colourTarget } from './looks/rules.js';
import { guessOf } from './looks/words.js';
import { certaintyOf, describeSurface } from './naming.js';
import { idOf, type Selector } from './targets.js';
import type { Toggle } from './toggles.js';
import type { Dials, Pad } from './tuning.js';

/** What a click does: assign the chosen surface to a material, an object, a colour or a region, or accept a guess. */
export type AssignMode = 'target' | 'object' | 'colour' | 'region' | 'accept' | 'acceptRegion';

export interface InspectorHost {
  documents: Documents;
  undoRedo: HistoryControls;
  audition(surface: string, kind: SoundKind): void;
  failed(error: unknown): void;
}

/** What the side panel and the page in VR both show and work. It outlasts levels, and being closed. */
export interface Inspector extends Listenable<{ change: undefined }> {
  /** There is one only while the inspector is open on a level. */
  inspection: Inspection | undefined;
  readonly documents: Documents;
  readonly undoRedo: HistoryControls;
  readonly shown: Readonly<Record<Toggle, boolean>>;
  /** The surface that pointing assigns. */
  brush: string;
  /** Whether the trigger assigns in VR, instead of what it otherwise does. It ends with the session or the level. */
  armed: boolean;
  /** What it then does. */
  stroke: AssignMode;
  tickRate: string;
  frameTime: string;
  /** The decay and size where the player stands. */
  room: string;
  /** The built-in surfaces, then those of the level and the bank. */
  surfaces(): string[];
  /** Whether a surface is one of the level's designs, which has clips of its own but its base's tuning. */
  isDesigned(surface: string): boolean;
  /** What is pointed at, in words. */
  aimText(): string;
  show(toggle: Toggle, on: boolean): void;
  /** Makes a surface the brush, and plays it. */
  chooseBrush(surface: string): void;
  /** Chooses the surface that many places along the list. */
  stepBrush(by: number): void;
  assign(target: Selector, surface?: string): void;
  /** The surface that a stroke would give what is pointed at, if it can be made there. */
  surfaceFor(stroke: AssignMode): string | undefined;
  assignAimed(stroke: AssignMode): void;
  /** Turns a dial, then plays the pad. */
  tune(pad: Pad, dial: keyof Dials, value: number, together: boolean): void;
  audition: InspectorHost['audition'];
  /** Tells the views to look again. */
  changed(): void;
}

/** The guess at a place, unless somebody has named it. */
function guessAt({ surface, source, seen }: AimedFloor): string | undefined {
  const certainty = certaintyOf(source);
  if (certainty === 'default') return seen && guessOf(seen);
  return certainty === 'guess' ? surface : undefined;
}

export function createInspector({ documents, undoRedo, audition, failed }: InspectorHost): Inspector {
  const events = createEmitter<{ change: undefined }>();
  const editor = createEditor(documents);
  const shown = { tint: false, footprints: true, probes: false, colliders: false, areas: false };
  const changed = (): void => events.emit('change', undefined);
  const finish = (edit: Promise<void>): void => void edit.catch(failed).then(changed);

  const inspector: Inspector = {
    on: events.on,
    inspection: undefined,
    documents,
    undoRedo,
    shown,
    brush: 'wood',
    armed: false,
    stroke: 'target',
    tickRate: '',
    frameTime: '',
    room: '',
    audition,
    changed,
    surfaces() {
      const own = [documents.level?.surfaces, documents.level?.designs, documents.bank?.surfaces];
      return [...new Set([...SURFACES, ...own.flatMap((names) => Object.keys(names ?? {}).map(foldName))])];
    },
    isDesigned: (surface) =>
      Object.keys(documents.level?.designs ?? {})
        .map(foldName)
        .includes(surface),
    aimText() {
      const aim = inspector.inspection?.aim;
      return aim ? `${aim.target.label}: ${describeSurface(aim)}` : 'nothing';
    },
    show(toggle, on) {
      shown[toggle] = on;
      inspector.inspection?.show(toggle, on);
      changed();
    },
    chooseBrush(surface) {
      inspector.brush = surface;
      audition(surface, 'walk');
      changed();
    },
    stepBrush(by) {
      const all = inspector.surfaces();
      inspector.chooseBrush(all.at((all.indexOf(inspector.brush) + by) % all.length) ?? all[0]);
    },
    assign(target, surface) {
      // A colour's regions have no rows, so going back to automatic is what takes them away.
      const regions = surface
        ? []
        : inspector.inspection?.rows
            ?.flatMap((row) => row.colours)
            .find((row) => idOf(row.target) === idOf(target))?.rules;
      finish(editor.assign(target, surface, { drop: regions }));
      if (surface) audition(surface, 'walk');
    },
    surfaceFor(stroke) {
      const aim = inspector.inspection?.aim;
      if (!aim || !(aim.seen || ['target', 'object', 'accept'].includes(stroke))) return undefined;
      return stroke === 'accept' || stroke === 'acceptRegion' ? guessAt(aim) : inspector.brush;
    },
    assignAimed(stroke) {
      const { inspection } = inspector;
      const surface = inspector.surfaceFor(stroke);
      if (!inspection?.aim || !surface) return;
      const { target, object, seen, colour = target } = inspection.aim;
      audition(surface, 'walk');
      if (stroke === 'region' || stroke === 'acceptRegion') {
        finish(
          inspection.region().then((region) => region && editor.assignRegion(region, colour.label, surface)),
        );
        return;
      }
      // Look rules at the very place would hide the edit. Those that reach no further give way; the rest are covered.
      const chosen = { target, object, colour, accept: colour }[stroke];
      const hiding = inspection.rulesAtAim();
      const drop = hiding.filter((rule) =>
        chosen.color ? rule.within : chosen.list === 'materials' || rule.object,
      );
      const cover =
        seen && !chosen.color && drop.length < hiding.length ? colourTarget(chosen, seen.color) : undefined;
      finish(editor.assign(chosen, surface, { drop, cover }));
    },
    tune(pad, dial, value, together) {
      finish(editor.tune(pad, dial, value, together).then(() => audition(pad.surface, pad.kind)));
    },
  };
  return inspector;
}
