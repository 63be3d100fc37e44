import { ORDER } from '../loop/order.js';
import type { Parts } from '../shell/context.js';
import { noticesPage, settingsPages } from './pages.js';
import type { Panel } from './panel.js';

/** Y or B, in the `xr-standard` mapping. */
const UPPER_FACE_BUTTON = 5;
const MESSAGE_SECONDS = 10;

/** Loads the panel on the way into VR, fills it, and opens and closes it. */
export function wirePanel(
  sandbox: Parts<
    'loop' | 'session' | 'stage' | 'sources' | 'places' | 'player' | 'settings' | 'notices' | 'panel'
  >,
): void {
  const { loop, session, stage, sources, settings, notices, places, player, panel: model } = sandbox;
  const noticeList = noticesPage(notices);
  let panel: Panel | undefined;
  let requested = false;
  let wasPressed = true;
  let everOpened = false;
  /** A notice to show beside the Menu button. With none, the time goes to the hint. */
  let news: string | undefined;
  let messageSeconds = 0;

  async function load(): Promise<void> {
    try {
      const { createPanel } = await import('./panel.js');
      panel = createPanel(stage, sources, model, {
        recentre: player.recentre,
        exit: () => void session.exit(),
      });
    } catch {
      notices.error('The menu for VR could not be loaded. Check the connection and reload the page.');
    }
  }

  function menuButton(): GamepadButton | undefined {
    for (const { kind, handedness, gamepad } of sources.list) {
      const offHand = handedness === (settings.values.leftHanded ? 'right' : 'left');
      if (kind === 'controller' && offHand) return gamepad?.buttons[UPPER_FACE_BUTTON];
    }
    return undefined;
  }

  function message(hasButton: boolean): string | null {
    if (messageSeconds <= 0) return hasButton ? null : '';
    if (news) return news;
    if (!hasButton) return 'Select this for levels and settings. It waits below your view.';
    return settings.values.leftHanded
      ? 'Press B for levels and settings.'
      : 'Press Y for levels and settings.';
  }

  model.add(...settingsPages(settings), noticeList);
  notices.on('change', model.refresh);
  notices.on('added', (notice) => {
    if (!session.presenting) return;
    // A warning does not take the page from under someone's pointer.
    if (!model.open || notice.kind === 'error') model.turnTo(noticeList);
    news = notice.message;
    messageSeconds = MESSAGE_SECONDS;
  });
  places.on('progress', (share) => {
    model.progress = share;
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
  session.on('recentre', () => panel?.bringAhead());
  session.on('start', () => {
    if (!requested) void load();
    requested = true;
    news = undefined;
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
      const button = menuButton();
      // A button that is down as the focus comes back was pressed for something else.
      if (button?.pressed && !wasPressed && !session.paused) model.open = !model.open;
      wasPressed = session.paused || Boolean(button?.pressed);
      everOpened ||= model.open;
      messageSeconds = model.open ? 0 : messageSeconds - seconds;
      panel.update(seconds, message(button !== undefined));
    },
  });
}
