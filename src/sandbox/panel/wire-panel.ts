import { createPanelButton } from '../input/xr/panel-button.js';
import { describeControls } from '../input/xr/xr-help.js';
import { ORDER } from '../loop/order.js';
import { settingsForms } from '../settings/settings-form.js';
import type { Deps } from '../shell/context.js';
import { inShownOrder, type Notice } from '../ui/notices.js';
import { noticesPage } from './pages.js';
import type { Panel } from './panel.js';

const MESSAGE_SECONDS = 10;
const CHECK_SECONDS = 0.25;

/** Loads the panel on the way into VR, fills it, and opens and closes it. */
export function wirePanel(
  sandbox: Deps<
    'loop' | 'session' | 'stage' | 'sources' | 'places' | 'player' | 'settings' | 'notices' | 'panel'
  >,
): void {
  const { loop, session, stage, sources, settings, notices, places, player, panel: model } = sandbox;
  const noticeList = noticesPage({
    ...notices,
    get list() {
      return inShownOrder(notices.list);
    },
  });
  const button = createPanelButton(() => sources.list, settings.values);
  let panel: Panel | undefined;
  let requested = false;
  let everOpened = false;
  /** A notice to show beside the Menu button. With none, the hint shows instead. */
  let shown: Notice | undefined;
  let messageSeconds = 0;
  let sinceCheck = 0;

  async function load(): Promise<void> {
    try {
      const { createPanel } = await import('./panel.js');
      panel = createPanel(stage, sources, model, {
        recentre: player.recentre,
        exit: () => void session.exit(),
      });
    } catch {
      requested = false;
      notices.error('The menu for VR could not be loaded. Leave VR and reload the page.');
    }
  }

  function message(hasButton: boolean): string | null {
    if (messageSeconds <= 0) return hasButton ? null : '';
    if (shown) return shown.message;
    if (!hasButton) return 'Select this for levels, settings and help. It waits below your view.';
    return `Levels, settings and help: ${describeControls(sources.list, settings.values).Panel}.`;
  }

  model.add(
    ...[...settingsForms(settings)].map(([title, rows]) => ({ title, rows: () => rows })),
    noticeList,
  );
  notices.on('change', () => {
    model.refresh();
    if (!shown || notices.list.includes(shown)) return;
    shown = undefined;
    messageSeconds = everOpened ? 0 : MESSAGE_SECONDS;
  });
  notices.on('added', (notice) => {
    if (!session.presenting) return;
    // A warning does not switch the page of an open panel, which someone may be pointing at.
    if (!model.open || notice.kind === 'error') model.showPage(noticeList);
    shown = notice;
    messageSeconds = MESSAGE_SECONDS;
  });
  places.on('progress', (progress) => {
    model.progress = progress;
  });
  places.on('enter', ({ world, walker }) => {
    const look = (): void => {
      model.surface = world.surfaceAt(walker.position)?.surface ?? '';
    };
    look();
    walker.on('teleport', look);
    walker.on('footstep', ({ surface }) => {
      model.surface = surface;
    });
  });
  player.on('recentre', () => panel?.bringAhead());
  session.on('start', () => {
    if (!requested) void load();
    requested = true;
    shown = undefined;
    messageSeconds = everOpened ? 0 : MESSAGE_SECONDS;
  });
  session.on('end', () => {
    model.open = false;
    panel?.hide();
  });
  loop.add({
    name: 'panel',
    priority: ORDER.panel,
    pause: 'always',
    frame(seconds) {
      if (!session.presenting || !panel) return;
      if (button.poll(session.paused)) model.open = !model.open;
      everOpened ||= model.open;
      messageSeconds = model.open ? 0 : messageSeconds - seconds;
      sinceCheck = (sinceCheck + seconds) % CHECK_SECONDS;
      if (sinceCheck < seconds) model.check();
      panel.update(seconds, message(button.exists));
    },
  });
}
