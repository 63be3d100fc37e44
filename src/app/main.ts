// The page's entry. It holds only the start screen; the engine loads behind it.
import { createNotices } from '../ui/notices.js';
import { createStartScreen } from '../ui/start-screen.js';
import { exposeToConsole } from './console-api.js';
import { levelUrl } from './level-url.js';

const screen = createStartScreen();
const notices = createNotices();

const created = import('./sandbox.js').then(({ createSandbox }) => createSandbox(screen, notices));
const ready = created.then(async ({ places }) => {
  await places.open(levelUrl(new URLSearchParams(location.search).get('level')));
});
ready.catch((error) => {
  screen.hideProgress();
  notices.error(error);
});
exposeToConsole(created, ready);
