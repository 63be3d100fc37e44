// The page's entry. It holds only the start screen; the engine loads behind it.
import { nextTask, retries } from '../../library/entries/internal.js';
import type { Emulator } from '../headset/emulate.js';
import { keepOffline } from '../offline/register.js';
import { askedLevel, askedTrace, levelUrl } from '../places/level-url.js';
import { watchFiles } from '../project/intake/file-drop.js';
import type { OpenFiles } from '../project/intake/wire-drops.js';
import { openContext } from '../scenery/open-context.js';
import { wireTraces } from '../traces/wire-traces.js';
import { showConnection } from '../ui/connection-notice.js';
import { byId } from '../ui/dom.js';
import { createNotices, showNotices } from '../ui/notices.js';
import { createStartScreen } from '../ui/start-screen.js';
import { exposeToConsole } from './console-api.js';
import type { Sandbox } from './context.js';
import { openLevel } from './open-level.js';
import { wireLevelSource } from './wire-level-source.js';

const screen = createStartScreen();
const notices = createNotices();
showNotices(notices);
showConnection(retries, notices, location);
const followSource = wireLevelSource(screen, levelUrl(askedLevel(location.search)), location.href);
let emulator: Emulator | undefined;

async function load(): Promise<Sandbox> {
  const [sandbox, emulation] = await Promise.all([
    import('./sandbox.js'),
    new URLSearchParams(location.search).has('emulate') ? import('../headset/emulate.js') : undefined,
    // The graphics driver starts while the scripts download.
    nextTask().then(() => openContext(byId('view'))),
  ]);
  emulator = emulation?.installEmulator();
  return sandbox.createSandbox(screen, notices);
}

const created = load();
const ready = created.then(async (sandbox) => {
  followSource(sandbox.places);
  await openLevel(sandbox, askedLevel(location.search));
  await sandbox.stage.prepared();
});
ready.catch((error) => {
  screen.hideProgress();
  notices.error(error);
});
exposeToConsole(created, ready);
if (import.meta.env.PROD) void Promise.allSettled([ready]).then(() => keepOffline(window));

const replaying = created.then((sandbox) => wireTraces(sandbox, emulator));
const trace = askedTrace(location.search);
Promise.all([replaying, ready]).then(
  ([replay]) => trace && replay(trace.name, trace.url).catch(notices.error),
  // `ready` has shown the failure.
  () => {},
);

// Files may arrive before the engine does, and most visits bring none.
let drops: Promise<OpenFiles> | undefined;
watchFiles((picked) => {
  drops ??= Promise.all([import('../project/intake/wire-drops.js'), created, replaying]).then(
    ([{ createDrops }, sandbox, replay]) => createDrops(sandbox, replay),
  );
  drops.then((take) => take(picked)).catch(notices.error);
});
