import type { Deps } from '../../shell/context.js';
import { offerUndo } from '../../storage/offer-undo.js';
import { replaceLevel, storeLevels } from '../stored-level-edits.js';
import { offerDiscard } from '../wire-discard.js';
import { droppedPath } from './dropped-url.js';
import { type PlannedLevel, planLevels } from './plan-levels.js';
import type { Drop } from './read-drop.js';
import { listNames } from './sort-files.js';

export type DropDeps = Deps<'places' | 'project' | 'records' | 'history' | 'unsaved' | 'notices' | 'levels'>;

export interface TakeOptions {
  /** Goes to a level of the drop, unless the user has chosen another since. */
  open(level: PlannedLevel): Promise<void>;
  keepsBoth?: boolean;
}

const MOST_OFFERS = 3;

/** Opens the first level of a drop that can be opened, and stores all that are not broken. Gives the errors. */
export async function takeLevels(sandbox: DropDeps, drop: Drop, options: TakeOptions): Promise<Error[]> {
  const { places, records, history, notices } = sandbox;
  await records.ready;
  const plan = await planLevels(drop, {
    records,
    open: places.current?.document,
    keepsBoth: options.keepsBoth,
  });
  const { levels, isUpdate } = plan;
  const failures: Error[] = [];
  while (levels.length > 0) {
    try {
      await options.open(levels[0]);
      break;
    } catch (error) {
      failures.push(error as Error);
      levels.splice(0, isUpdate ? levels.length : 1);
    }
  }
  const errors = [...failures, ...plan.errors];
  const [first, ...others] = levels;
  if (!first) return errors;

  const names = (list: PlannedLevel[]): string => listNames(list.map(({ url }) => droppedPath(url) ?? url));
  const replaced = levels.filter(({ isNewVersion }) => isNewVersion);
  const added = levels.filter(({ isNewVersion }) => !isNewVersion);
  // A new level replaces nothing, so it is no step of the history: Remove takes it away.
  records.transact(...storeLevels(added));
  if (replaced.length > 0) {
    const what = isUpdate ? listNames(drop.files.list.map(({ path }) => path)) : names(replaced);
    const [edit, blobs] = storeLevels(replaced);
    history.edit({ label: `new version of ${what}`, url: replaced[0].url, blobs }, edit);
    const message = isUpdate
      ? `Updated ${names([first])} with ${what}.`
      : `Replaced the earlier version of ${what}.`;
    offerUndo(sandbox, message, () => drop.levels.length > 0 && offerBoth(sandbox, drop));
  }
  for (const level of added.filter(({ namesake }) => namesake).slice(0, MOST_OFFERS))
    offerReplace(sandbox, level);
  const isOpen = places.current?.document.stored?.files === first.files;
  if (!isUpdate && (others.length > 0 || !isOpen)) {
    const opened = isOpen ? `Opened ${names([first])}. ` : '';
    notices.warn(`${opened}Also in the Level list: ${names(isOpen ? others : levels)}.`);
  }
  if (isOpen && drop.levels.length > 0) void offerDiscard(sandbox);
  return errors;
}

function offerReplace({ history, notices, levels }: DropDeps, { url, namesake = url }: PlannedLevel): void {
  const [earlier, later] = [namesake, url].map(droppedPath);
  notices.warn(`This is not the ${earlier} that you had, so it is listed beside it as ${later}.`, {
    label: 'Replace the earlier one',
    async run() {
      if (!history.edit({ label: `replacement of ${earlier}` }, replaceLevel(namesake, url))) return;
      offerUndo({ history, notices }, `Replaced the earlier ${earlier}.`);
      await levels.open(namesake);
    },
  });
}

/** For a different level that was taken for a new version. */
function offerBoth(sandbox: DropDeps, drop: Drop): void {
  const { notices, levels, unsaved } = sandbox;
  notices.warn('The earlier version is back. The one that you dropped can be listed beside it.', {
    label: 'Keep both',
    async run() {
      const open = (level: PlannedLevel): Promise<void> => levels.open(level.url, level);
      const [error] = await unsaved.track('a drop', takeLevels(sandbox, drop, { open, keepsBoth: true }));
      if (error) throw error;
    },
  });
}
