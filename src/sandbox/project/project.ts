import { type Listenable, levelSurfaces, type SurfaceOptions } from '../../library/entries/index.js';
import { type Bank, checkJson, createEmitter, SURFACE_KEYS } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import { type LevelFile, levelSchema } from '../level/format/schema.js';
import type { BankStore, ClipBytes } from './bank-store.js';
import type { LevelDocument } from './level-document.js';
import type { LevelStore } from './level-store.js';
import { applyChange, type Change, diff, isEmpty } from './merge-patch.js';

export interface ProjectEvents {
  /** `level` or `bank` is another object: it was edited, or has just loaded. */
  change: 'level' | 'bank';
  /** Sound files were dropped that no level or bank among them names. */
  sounds: MemoryFile[];
}

/** The user's work. Every edit applies at once, and survives a reload. */
export interface Project extends Listenable<ProjectEvents> {
  /** The current level's file, once one has loaded. A bare glTF gets a level file that names it. */
  readonly level: LevelFile | undefined;
  /** Undefined until `banks` resolves. */
  readonly bank: Bank | undefined;
  readonly banks: Promise<BankStore>;
  /**
   * Surface rules apply within the call; any other edit rebuilds the level. A failure rejects, and
   * changes nothing. An edit that moves the model or the start respawns the player, unless `stay` is set.
   *
   * @example
   * project.editLevel((file) => { file.defaultSurface = 'wood'; });
   */
  editLevel(change: Change<LevelFile>, options?: { stay?: boolean }): Promise<void>;
  /** As `editLevel`. `newClips` holds sound files by the paths that the changed bank gives them. */
  editBank(change: Change<Bank>, newClips?: ClipBytes): Promise<void>;
  /** Puts another bank, or else the unedited one, in place of all edits. Gives the function that undoes it. */
  replaceBank(bank?: Bank, clips?: ClipBytes): Promise<() => void>;
  isEdited(what: 'level' | 'bank'): boolean;
  /** Resolves once `bank` is that of the current level, or has failed to load. */
  settled(): Promise<void>;
  /** Hands recordings to whoever listens for `sounds`. */
  offerSounds(files: MemoryFile[]): void;
}

/** The owner of the open level, as far as the project needs it. */
export interface LevelHost extends Listenable<{ enter: unknown }> {
  readonly current:
    | {
        url: string;
        document: LevelDocument;
        level: { surfaces: SurfaceOptions };
        world: { setSurfaces(surfaces: SurfaceOptions): void };
      }
    | undefined;
  reload(options: { file: LevelFile; respawn: boolean }): Promise<void>;
}

/** After an edit to one of these, the place where the player stood means nothing. */
const RESPAWN_KEYS = ['scale', 'up', 'model', 'spawn'];

export function createProject(host: LevelHost, levels: LevelStore, banks: Promise<BankStore>): Project {
  const events = createEmitter<ProjectEvents>();
  let bankStore: BankStore | undefined;
  /** The change to the bank of a level that has just been entered. */
  let changing: Promise<void> | undefined;
  /** The edit that is being built, which the next one starts from. */
  let building: { url: string; file: LevelFile; respawn: boolean } | undefined;

  banks.then(
    (store) => {
      bankStore = store;
      events.emit('change', 'bank');
    },
    // Whoever awaits `banks` reports it.
    () => {},
  );
  host.on('enter', () => {
    const change = banks
      .then((store) => store.use(host.current?.document.ownBank))
      .catch(() => false)
      .then((hasChanged) => {
        if (changing === change) changing = undefined;
        if (hasChanged) events.emit('change', 'bank');
      });
    changing = change;
    events.emit('change', 'level');
  });

  async function settled(): Promise<void> {
    while (changing) await changing;
  }

  return {
    on: events.on,
    banks,
    get level() {
      return host.current?.document.file;
    },
    get bank() {
      return bankStore?.bank;
    },
    async editLevel(change, options) {
      const place = host.current;
      if (!place) throw new Error('There is no level to edit yet.');
      const { url, document } = place;
      const pending = building?.url === url ? building.file : undefined;
      const file = checkJson(applyChange(pending ?? document.file, change), 'The edited level', levelSchema);
      const patch = diff(document.file, file);
      if (!pending && isEmpty(patch)) return;
      if (!pending && Object.keys(patch).every((key) => SURFACE_KEYS.some((live) => live === key))) {
        document.file = file;
        place.level.surfaces = levelSurfaces(file);
        place.world.setSurfaces(place.level.surfaces);
        events.emit('change', 'level');
        return levels.saveEdits(url, document);
      }
      const moves = !options?.stay && RESPAWN_KEYS.some((key) => key in diff(pending ?? document.file, file));
      const respawn = moves || Boolean(pending && building?.respawn);
      building = { url, file, respawn };
      try {
        await host.reload({ file, respawn });
      } finally {
        if (building?.file === file) building = undefined;
      }
      if (host.current?.document.file === file) await levels.saveEdits(url, host.current.document);
    },
    async editBank(change, newClips) {
      if (changing) await settled();
      (bankStore ?? (await banks)).edit(change, newClips);
      events.emit('change', 'bank');
    },
    async replaceBank(bank, clips) {
      await settled();
      const undo = (await banks).replace(bank, clips);
      events.emit('change', 'bank');
      return () => {
        undo();
        events.emit('change', 'bank');
      };
    },
    isEdited(what) {
      if (what === 'bank') return bankStore?.isEdited ?? false;
      const document = host.current?.document;
      return document !== undefined && !isEmpty(diff(document.original, document.file));
    },
    settled,
    offerSounds: (files) => events.emit('sounds', files),
  };
}
