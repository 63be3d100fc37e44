import type { Marks } from '../../library/entries/internal.js';
import type { SessionManager } from '../../library/entries/xr.js';
import type { Hands } from '../headset/hands/hands.js';
import type { PlayerInput } from '../input/intent.js';
import type { Keymap } from '../input/keys/keymap.js';
import type { TouchControls } from '../input/touch-controls.js';
import type { XrSources } from '../input/xr/xr-sources.js';
import type { FrameLoop } from '../loop/loop.js';
import type { PanelModel } from '../panel/model.js';
import type { LevelChoice } from '../places/level-select.js';
import type { Places } from '../places/places.js';
import type { Player } from '../player/player.js';
import type { Project } from '../project/project.js';
import type { Stage } from '../scenery/stage.js';
import type { Settings } from '../settings/settings.js';
import type { SoundService } from '../sound/sound-service.js';
import type { History } from '../storage/history.js';
import type { HistoryControls } from '../storage/history-controls.js';
import type { Records } from '../storage/records.js';
import type { Unsaved } from '../storage/unsaved.js';
import type { Tools } from '../tools/tools.js';
import type { Notices } from '../ui/notices.js';
import type { StartScreen } from '../ui/start-screen.js';

/** The services that last as long as the page, which every feature is wired to. */
export interface Sandbox {
  loop: FrameLoop;
  session: SessionManager;
  stage: Stage;
  input: PlayerInput;
  /** The controllers, hands and gazes of the XR session. */
  sources: XrSources;
  /** Draws the sources, and holds objects in them. */
  hands: Hands;
  /** Footprints, ripples and whatever else is left on a surface. */
  marks: Marks;
  places: Places;
  /** The user's work: the level file and the bank, as data to edit. */
  project: Project;
  records: Records;
  history: History;
  undoRedo: HistoryControls;
  unsaved: Unsaved;
  player: Player;
  /** Empty hands, knife, pistol and rifle. */
  tools: Tools;
  settings: Settings;
  keymap: Keymap;
  sound: SoundService;
  screen: StartScreen;
  touch: TouchControls;
  notices: Notices;
  levels: LevelChoice;
  /** The panel in the headset. A feature adds its page here. */
  panel: PanelModel;
}

/** The named services alone: what a feature's wiring may touch. */
export type Deps<Name extends keyof Sandbox> = Pick<Sandbox, Name>;
