import { showKeyForm } from '../input/keys/key-form.js';
import { showKeyHelp } from '../input/keys/key-help.js';
import { levelsPage, showLevels } from '../places/level-select.js';
import { showSettings } from '../settings/settings-form.js';
import { byId } from '../ui/dom.js';
import { showUnderfoot } from '../ui/underfoot.js';
import type { Deps } from './context.js';
import { openLevel } from './open-level.js';

/** Keeps the start screen, the touch controls and the notices in step with the session and the level. */
export function wireMenu(
  sandbox: Deps<
    | 'session'
    | 'places'
    | 'player'
    | 'settings'
    | 'keymap'
    | 'screen'
    | 'touch'
    | 'notices'
    | 'levels'
    | 'panel'
  >,
): void {
  const { session, screen, touch, places, player, settings, keymap, notices, levels, panel } = sandbox;
  function showSession(): void {
    screen.setVr(session.state === 'ready', session.message);
    screen.setVisible(session.paused && !session.presenting);
    touch.setPlaying(!session.paused && !session.presenting);
  }

  function choose(level: string): void {
    notices.clear();
    openLevel(sandbox, level).catch(notices.error);
  }

  showSettings(settings);
  showKeyHelp(keymap);
  showKeyForm(keymap);
  showLevels(levels, choose);
  panel.add(levelsPage(levels, choose));
  levels.on('change', panel.refresh);
  for (const name of ['support', 'request', 'failure', 'start', 'end', 'pause'] as const) {
    session.on(name, showSession);
  }
  session.on('failure', ({ message }) => notices.error(message));
  screen.on('enterVr', () => void session.enter());
  void session.checkSupport();

  player.on('flight', (active) => {
    touch.setFlying(active);
    byId('flying').hidden = !active;
  });
  places.on('progress', (progress) => {
    if (progress === null) screen.hideProgress();
    else screen.showProgress('Loading the level…', progress);
  });
  places.on('enter', ({ level, walker }) => {
    for (const warning of level.warnings) notices.warn(warning);
    walker.on('footstep', ({ surface }) => showUnderfoot(surface));
    screen.setWalkable();
  });
}
