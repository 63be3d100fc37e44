import { createLoop } from '../core/loop.js';
import { createInput } from '../input/intent.js';
import { createKeyboard } from '../input/keyboard.js';
import { createMouse } from '../input/mouse.js';
import { createXrSticks } from '../input/xr-sticks.js';
import { createSessionManager } from '../session/index.js';
import { byId } from '../ui/dom.js';
import type { Notices } from '../ui/notices.js';
import type { StartScreen } from '../ui/start-screen.js';
import { createStage } from '../view/stage.js';
import type { Sandbox } from './context.js';
import { wireFlatFocus } from './flat-focus.js';
import { wireFrames } from './frames.js';
import { wireMenu } from './menu.js';
import { createPlaces } from './places.js';
import { wirePlayer } from './player.js';
import { wireSound } from './sound.js';

/** Makes the parts and wires each feature to them. */
export function createSandbox(screen: StartScreen, notices: Notices): Sandbox {
  const canvas = byId<HTMLCanvasElement>('view');
  const stage = createStage(canvas);
  const session = createSessionManager({
    xr: navigator.xr,
    secureContext: isSecureContext,
    attach(granted, referenceSpaceType) {
      stage.renderer.xr.setReferenceSpaceType(referenceSpaceType);
      return stage.renderer.xr.setSession(granted);
    },
  });
  const input = createInput([
    createKeyboard(window),
    createMouse(canvas, () => document.pointerLockElement === canvas),
    createXrSticks(() => session.session?.inputSources),
  ]);
  const loop = createLoop({ tickRate: session.rate });
  const sandbox: Sandbox = { loop, session, stage, input, places: createPlaces(), screen, notices };

  wireFlatFocus(sandbox);
  wireFrames(sandbox);
  wireMenu(sandbox);
  wirePlayer(sandbox);
  wireSound(sandbox);
  return sandbox;
}
