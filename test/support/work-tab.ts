import { encodeWav } from '../../src/library/audio/signal/encode-wav.js';
import { createEmitter } from '../../src/library/core/events.js';
import { createLevelChoice } from '../../src/sandbox/places/level-choice.js';
import { createPlaces } from '../../src/sandbox/places/places.js';
import { openBankStore } from '../../src/sandbox/project/bank/bank-store.js';
import { exportFiles } from '../../src/sandbox/project/export.js';
import { createDrops } from '../../src/sandbox/project/intake/wire-drops.js';
import { createLevelStore } from '../../src/sandbox/project/level-store.js';
import { migrateWork } from '../../src/sandbox/project/migrate-work.js';
import { createProject } from '../../src/sandbox/project/project.js';
import { wireStoredLevels } from '../../src/sandbox/project/wire-stored-levels.js';
import { createSoundLibrary } from '../../src/sandbox/recordings/library.js';
import { cutSteps } from '../../src/sandbox/recordings/signal/cut-steps.js';
import { createHistory } from '../../src/sandbox/storage/history.js';
import { openRecords } from '../../src/sandbox/storage/records.js';
import { createUnsaved } from '../../src/sandbox/storage/unsaved.js';
import { createNotices } from '../../src/sandbox/ui/notices.js';
import { bankOf, encode, held } from '../sandbox/project/fixtures.js';
import { makeTake } from '../sandbox/recordings/takes.js';
import { createMemoryDisk } from './memory-database.js';

export const SITE = 'http://127.0.0.1/site/';

const ignore = () => {};
export const samplesOf = (wav) =>
  Float32Array.from(new Int16Array(wav.slice(44).buffer), (value) => value / 0x7fff);

/** A WAV file of `count` steps. Another `seed` gives another version of it. */
export const take = (path, count = 1, seed = path) => ({ path, bytes: encodeWav(makeTake(seed, { count })) });

/** One tab's wiring of the user's work, with no page. Tabs on one `disk` learn of each other only on `settle`. */
export function openTab({
  disk = createMemoryDisk(),
  gate = undefined,
  shipped = bankOf('stone/1.mp3'),
  ...more
} = {}) {
  const records = openRecords(disk.connect(gate), migrateWork);
  const [history, unsaved, notices] = [createHistory(records), createUnsaved(records), createNotices()];
  const places = more.places ?? createPlaces(createLevelStore(records, SITE));
  const read = async (url) => encode(url.endsWith('.json') ? shipped : `ID3 ${url.replace(SITE, '')}`);
  const banks = openBankStore(records, new URL('bank.json', SITE), read);
  const project = createProject(places, { records, history }, banks);
  const levels = createLevelChoice(places, { location: new URL(SITE), history: { replaceState: ignore } });
  const screen = { showProgress: ignore, hideProgress: ignore };
  const sandbox = { records, history, unsaved, notices, places, project, levels, screen };
  const openFiles = createDrops(sandbox, ignore);
  records.on('warning', notices.warn);
  project.on('error', notices.error);
  wireStoredLevels(sandbox);

  const library = banks.then((store) =>
    createSoundLibrary({
      ...sandbox,
      store,
      decode: async (bytes) => [samplesOf(bytes)],
      cut: async (channels) => cutSteps(channels),
      ownSurfaces: () => [
        'lava',
        ...Object.keys(project.level?.designs ?? {}).map((name) => name.toLowerCase()),
      ],
      lineage: (surface) => [surface],
    }),
  );
  project.on('sounds', (files) =>
    unsaved.track(
      'sounds',
      library.then(({ add }) => add(files)),
    ),
  );

  /** Reads what other tabs stored, and waits for every build and write. */
  async function settle() {
    await library;
    await records.refresh();
    await unsaved.finished();
    do await project.built();
    while (places.isLoading);
    await records.flushed();
  }

  return {
    ...sandbox,
    disk,
    library,
    settle,
    said: () => notices.list.map(({ message }) => message).join('\n'),
    listed: () => [...levels.options.keys()].filter((url) => url.startsWith('dropped:')),
    underfoot: () => places.current.world.surfaceAt({ x: 1, y: 0, z: 2 })?.surface,
    editLevel: (level) => project.edit({ label: 'level', level }),
    editBank: (bank, clips = {}) =>
      project.edit({
        label: 'bank',
        bank,
        clips: new Map(held(clips).map((file) => [file.path, { bytes: file.bytes }])),
      }),
    /** Presses the button of a notice. */
    async press(label) {
      await notices.list.findLast(({ action }) => action?.label === label).action.run();
      await settle();
    },
    /** Drops files by their paths, and gives the error that it showed, if any. */
    async drop(files) {
      await openFiles(
        (Array.isArray(files) ? files : held(files)).map(({ path, bytes }) =>
          Object.assign(new File([bytes], path.replace(/.*\//, '')), { webkitRelativePath: path }),
        ),
      );
      await settle();
      return notices.list.find(({ kind }) => kind === 'error')?.message;
    },
    exported: async (options = {}) => exportFiles(places.current.document, (await banks).snapshot(), options),
  };
}

/** Stands in for places, with one level that takes no time to build. */
export function stillPlaces(level = {}, onSurfaces = (_surfaces) => {}) {
  const original = { version: 1, ...level };
  const document = { key: 'still', original, file: original };
  return {
    ...createEmitter(),
    isLoading: false,
    current: { url: 'still', document, level: {}, world: { setSurfaces: onSurfaces } },
    async reload({ file }) {
      document.file = file;
    },
  };
}

/** A tab on `level`, once its bank has loaded. */
export async function openStillTab({ level = undefined, onSurfaces = undefined, ...options } = {}) {
  const tab = openTab({ ...options, places: stillPlaces(level, onSurfaces) });
  await tab.settle();
  return { ...tab, library: await tab.library, store: await tab.project.banks };
}
