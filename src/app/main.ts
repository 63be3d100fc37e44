// The page's entry. It holds only the start screen; the engine loads behind it.
import { nextTask } from '../library/core/slices.js';
import { keepOffline } from '../offline/register.js';
import { byId } from '../ui/dom.js';
import { watchFiles } from '../ui/file-drop.js';
import { createNotices, showNotices } from '../ui/notices.js';
import { createStartScreen } from '../ui/start-screen.js';
import { openContext } from '../view/open-context.js';
import { exposeToConsole } from './console-api.js';
import type { Sandbox } from './context.js';
import type { TakeFiles } from './drops.js';
import { loadEngine } from './engine.js';
import { askedLevel } from './level-url.js';

const screen = createStartScreen();
const notices = createNotices();
showNotices(notices);

async function load(): Promise<Sandbox> {
  const engine = loadEngine();
  const [sandbox, emulator] = await Promise.all([
    import('./sandbox.js'),
    new URLSearchParams(location.search).has('emulate') ? import('./emulate.js') : undefined,
    // The graphics driver starts while the scripts download.
    nextTask().then(() => openContext(byId('view'))),
  ]);
  emulator?.installEmulator();
  return sandbox.createSandbox(screen, notices, engine);
}

const created = load();
const ready = created.then(async ({ levels, stage }) => {
  await levels.open(askedLevel(location.search));
  await stage.prepared();
});
ready.catch((error) => {
  screen.hideProgress();
  notices.error(error);
});
exposeToConsole(created, ready);
if (import.meta.env.PROD) void Promise.allSettled([ready]).then(() => keepOffline(window));

// Files may arrive before the engine does, and most visits bring none.
let drops: Promise<TakeFiles> | undefined;
watchFiles((picked) => {
  drops ??= Promise.all([import('./drops.js'), created]).then(([{ createDrops }, sandbox]) =>
    createDrops(sandbox),
  );
  drops.then((take) => take(picked)).catch(notices.error);
});
