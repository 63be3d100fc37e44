import type { UpAxis } from '../level/format/fit.js';
import type { ToggleControl } from '../panel/toggle-row.js';
import type { Player } from '../player/player.js';
import type { Sizing } from './sizing.js';

/** What the flat menu and the VR panel both control. */
export interface SizingControls {
  sizing: Sizing;
  player: Pick<Player, 'backToStart'>;
  flying: ToggleControl;
  figure: ToggleControl;
}

export const UP_LABELS: Record<UpAxis, string> = { y: 'Y is up', z: 'Z is up' };

export const HINTS = {
  size: 'Metres to a unit of the model.',
  up: 'Change it if the model lies on its side.',
  figure: 'A person 1.75 m tall.',
  startHere: 'Start this level where you stand, facing as you do.',
  reset: 'Back to the guess, or to what the level file says.',
};
