import type { Listenable } from '../../library/entries/index.js';
import {
  createEmitter,
  DEFAULT_MIX,
  DEFAULT_SURFACE,
  type Design,
  foldName,
  SLIDERS,
} from '../../library/entries/internal.js';
import type { LevelFile } from '../level/format/schema.js';
import type { Project } from '../project/project.js';
import { deleteDesign, freeName, nameProblem, saveDesign } from './design-edits.js';
import { isRendered } from './designed-bank.js';

export interface DesignerHost {
  project: Pick<Project, 'level' | 'bank' | 'editLevel' | 'editBank'>;
  /** Every surface there is, designed or not. */
  surfaces(): string[];
  /** Plays a design. While it is on trial, the player's every step uses it. */
  playDesign(design: Design): void;
  /** Makes the player's steps follow the floor again. */
  stopTrial(): void;
  /** Called when a design was saved, renamed or deleted. */
  saved(name: string | undefined): void;
  download(name: string, design: Design, onProgress: (progress: number) => void): Promise<void>;
}

/** The state and actions that the side panel and the VR page share. */
export interface Designer extends Listenable<{ change: undefined }> {
  /** The sliders as they stand, saved or not. */
  readonly design: Design;
  /** The saved design that Save would replace. */
  readonly editing: string | undefined;
  /** What has been typed. With nothing, the design is saved as `fallbackName`. */
  name: string;
  readonly fallbackName: string;
  /** Whether the player's steps sound the design, whatever the floor. */
  readonly isOnTrial: boolean;
  /** What last happened, or what went wrong. */
  readonly message: { text: string; isError?: boolean };
  names(): string[];
  /** Opens a saved design, or with no name starts a new one from the sliders' present values. */
  edit(name: string | undefined): void;
  set(change: Partial<Design>): void;
  /** Puts every slider at rest. */
  reset(): void;
  play(): void;
  setTrial(on: boolean): void;
  save(): Promise<void>;
  /** The sliders stay as they are, so that saving brings the design back. */
  remove(): Promise<void>;
  download(): Promise<void>;
  /** Call it when the level or its file has changed. */
  refresh(isNewLevel: boolean): void;
}

/** Keeps only what differs from the defaults, in a fixed order, so that designs compare as JSON. */
function normalizeDesign(design: Design): Design {
  const { base, second, mix = DEFAULT_MIX } = design;
  const moved = SLIDERS.filter((key) => design[key]).map((key) => [key, design[key]]);
  return { base, ...(second && { second, mix }), ...Object.fromEntries(moved) };
}

export function createDesigner(host: DesignerHost): Designer {
  const { project } = host;
  const events = createEmitter<{ change: undefined }>();
  const designs = (): NonNullable<LevelFile['designs']> => project.level?.designs ?? {};
  let isDownloading = false;
  /** The name last deleted. It may be saved again, even if shapes that use it have kept it as a surface. */
  let deleted: string | undefined;

  function setMessage(text: string, isError = false): void {
    designer.message = { text, isError };
    events.emit('change', undefined);
  }

  const fail = (error: unknown): void =>
    setMessage(error instanceof Error ? error.message : `${error}`, true);

  /** An exported level's bank holds rendered clips of each design, which would outlive the design. */
  async function dropRendering(name: string): Promise<void> {
    const held = Object.entries(project.bank?.surfaces ?? {}).find(
      ([key]) => foldName(key) === foldName(name),
    );
    if (held && isRendered(held[1])) await project.editBank((bank) => delete bank.surfaces[held[0]]);
  }

  const chosenName = (): string => designer.name.trim().normalize('NFC') || designer.fallbackName;

  async function save(): Promise<void> {
    const { design, editing } = designer;
    const name = chosenName();
    const own = [editing, deleted].map((each) => foldName(each ?? ''));
    const others = host.surfaces().filter((other) => !own.includes(foldName(other)));
    const problem = nameProblem(name, others);
    if (problem) return setMessage(problem, true);
    await project.editLevel((file) => saveDesign(file, name, design, editing));
    if (editing !== undefined && editing !== name) await dropRendering(editing);
    deleted = undefined;
    Object.assign(designer, { editing: name, name });
    designer.setTrial(false);
    host.saved(name);
    setMessage(`Saved “${name}”. It is the surface to assign.`);
  }

  async function remove(): Promise<void> {
    const { editing } = designer;
    if (editing === undefined) return setMessage('This design has not been saved.');
    await project.editLevel((file) => deleteDesign(file, editing));
    await dropRendering(editing);
    deleted = editing;
    Object.assign(designer, { editing: undefined, name: editing });
    designer.setTrial(false);
    host.saved(undefined);
    setMessage(`Deleted “${editing}”. Save brings it back, but not its rules.`);
  }

  const designer = {
    on: events.on,
    design: { base: DEFAULT_SURFACE } as Design,
    editing: undefined as string | undefined,
    name: '',
    isOnTrial: false,
    message: { text: '' } as Designer['message'],
    get fallbackName(): string {
      return designer.editing ?? freeName(designer.design.base, host.surfaces());
    },
    names: (): string[] => Object.keys(designs()),
    edit(name: string | undefined): void {
      const editing = name !== undefined && Object.hasOwn(designs(), name) ? name : undefined;
      Object.assign(designer, { editing, name: editing ?? '' });
      if (editing !== undefined) designer.design = normalizeDesign(designs()[editing]);
      designer.play();
      setMessage('');
    },
    set(change: Partial<Design>): void {
      const design = normalizeDesign({ ...designer.design, ...change });
      if (JSON.stringify(design) === JSON.stringify(designer.design)) return;
      Object.assign(designer, { design, isOnTrial: true });
      designer.play();
      setMessage('Not saved yet.');
    },
    reset: (): void => designer.set(Object.fromEntries(SLIDERS.map((key) => [key, 0]))),
    play: (): void => host.playDesign(designer.design),
    setTrial(on: boolean): void {
      designer.isOnTrial = on;
      if (on) designer.play();
      else host.stopTrial();
      events.emit('change', undefined);
    },
    save: (): Promise<void> => save().catch(fail),
    remove: (): Promise<void> => remove().catch(fail),
    async download(): Promise<void> {
      if (isDownloading) return;
      isDownloading = true;
      const name = chosenName();
      await host
        .download(name, designer.design, (progress) =>
          setMessage(`Rendering… ${Math.floor(progress * 4) * 25}%`),
        )
        .then(() => setMessage(`Downloaded “${name}”.`), fail);
      isDownloading = false;
    },
    refresh(isNewLevel: boolean): void {
      if (isNewLevel) deleted = undefined;
      // The sliders and the name stay, so a design can be carried to another level and saved there.
      if (designer.editing !== undefined && (isNewLevel || !Object.hasOwn(designs(), designer.editing))) {
        designer.editing = undefined;
        designer.message = { text: '' };
      }
      events.emit('change', undefined);
    },
  };
  return designer;
}
