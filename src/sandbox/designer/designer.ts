import type { Listenable } from '../../library/entries/index.js';
import {
  createEmitter,
  DEFAULT_MIX,
  DEFAULT_SURFACE,
  type Design,
  foldName,
  SLIDERS,
  SURFACES,
} from '../../library/entries/internal.js';
import type { LevelFile } from '../level/format/schema.js';
import type { Project } from '../project/project.js';
import { isSameJson } from '../storage/entry.js';
import {
  deleteDesign,
  freeName,
  moveDesignSounds,
  nameProblem,
  renameDesign,
  saveDesign,
} from './design-edits.js';
import { recordedPart } from './designed-bank.js';

export interface DesignerHost {
  project: Pick<Project, 'level' | 'bank' | 'edit'>;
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
  /** The saved design that Rename and Delete act on, and that Save replaces unless another name is typed. */
  readonly editing: string | undefined;
  /** What has been typed. With nothing, the design is saved as `fallbackName`. */
  name: string;
  readonly fallbackName: string;
  /** Whether the player's steps sound the design, whatever the floor. */
  readonly isOnTrial: boolean;
  /** Whether the sliders have been moved since they were last saved or taken up. */
  readonly isUnsaved: boolean;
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
  /** Gives the saved design the typed name, with its floors and recordings. */
  rename(): Promise<void>;
  /** The sliders stay as they are. Its recordings stay too, as a surface of its name. */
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
  /** The sliders as they were last saved or taken up. */
  let clean: Design = { base: DEFAULT_SURFACE };
  /** The name last deleted. It may be saved again, even if shapes that use it have kept it as a surface. */
  let deleted: string | undefined;

  function setMessage(text: string, isError = false): void {
    designer.message = { text, isError };
    events.emit('change', undefined);
  }

  const fail = (error: unknown): void =>
    setMessage(error instanceof Error ? error.message : `${error}`, true);

  const chosenName = (): string => designer.name.trim().normalize('NFC') || designer.fallbackName;

  /** Surfaces that are nothing but recordings, such as those of a design in another level. A design may take their name. */
  function recordedOnly(): string[] {
    const { level, bank } = project;
    const defined = new Set(
      [...SURFACES, ...Object.keys({ ...level?.surfaces, ...level?.designs })].map(foldName),
    );
    return Object.entries(bank?.surfaces ?? {})
      .filter(([name, surface]) => recordedPart(surface) && !defined.has(foldName(name)))
      .map(([name]) => name);
  }

  /** Says why a name cannot be used, if it cannot. The `own` names do not count as taken. */
  function isRefused(name: string, ...own: (string | undefined)[]): boolean {
    const free = [...own, ...recordedOnly()].map((each) => foldName(each ?? ''));
    const problem = nameProblem(
      name,
      host.surfaces().filter((other) => !free.includes(foldName(other))),
    );
    if (problem) setMessage(problem, true);
    return problem !== undefined;
  }

  function conclude(editing: string | undefined, name: string, message: string): void {
    Object.assign(designer, { editing, name });
    host.saved(editing);
    setMessage(message);
  }

  async function save(): Promise<void> {
    const { design, editing } = designer;
    const name = chosenName();
    if (isRefused(name, editing, deleted)) return;
    await project.edit({ label: `save of ${name}`, level: (file) => saveDesign(file, name, design) });
    [clean, deleted] = [design, undefined];
    designer.setTrial(false);
    const beside =
      editing !== undefined && foldName(editing) !== foldName(name) ? ` beside “${editing}”` : '';
    conclude(name, name, `Saved “${name}”${beside}. It is the surface to assign.`);
  }

  async function rename(): Promise<void> {
    const { editing } = designer;
    const name = chosenName();
    if (editing === undefined) return setMessage('This design has not been saved.');
    if (name === editing) return setMessage('Type the new name first.');
    if (isRefused(name, editing)) return;
    await project.edit({
      label: `renaming of ${editing} to ${name}`,
      level: (file) => renameDesign(file, editing, name),
      bank: project.bank && ((bank) => moveDesignSounds(bank, editing, name)),
    });
    conclude(name, name, `Renamed “${editing}” to “${name}”.`);
  }

  async function remove(): Promise<void> {
    const { editing } = designer;
    if (editing === undefined) return setMessage('This design has not been saved.');
    const { base } = designs()[editing];
    await project.edit({
      label: `deletion of ${editing}`,
      level: (file) => deleteDesign(file, editing),
      bank: project.bank && ((bank) => moveDesignSounds(bank, editing, editing, base)),
    });
    deleted = editing;
    designer.setTrial(false);
    conclude(undefined, editing, `Deleted “${editing}”. Undo brings it back.`);
  }

  const designer = {
    on: events.on,
    design: clean,
    editing: undefined as string | undefined,
    name: '',
    isOnTrial: false,
    message: { text: '' } as Designer['message'],
    get fallbackName(): string {
      return designer.editing ?? freeName(designer.design.base, host.surfaces());
    },
    get isUnsaved(): boolean {
      return !isSameJson(designer.design, clean);
    },
    names: (): string[] => Object.keys(designs()),
    edit(name: string | undefined): void {
      const editing = name !== undefined && Object.hasOwn(designs(), name) ? name : undefined;
      Object.assign(designer, { editing, name: editing ?? '' });
      if (editing !== undefined) designer.design = clean = normalizeDesign(designs()[editing]);
      designer.play();
      setMessage('');
    },
    set(change: Partial<Design>): void {
      const design = normalizeDesign({ ...designer.design, ...change });
      if (isSameJson(design, designer.design)) return;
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
    rename: (): Promise<void> => rename().catch(fail),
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
      } else if (designer.editing !== undefined) {
        // An undo or another tab may have changed it.
        const saved = normalizeDesign(designs()[designer.editing]);
        if (!designer.isUnsaved) designer.design = saved;
        clean = saved;
      }
      events.emit('change', undefined);
    },
  };
  return designer;
}
