import { REQUEST_DEFAULTS, readRequest } from '../../library/entries/internal.js';
import { createSessionManager, type SessionManager } from '../../library/entries/xr.js';
import type { Stage } from '../scenery/stage.js';
import type { Settings } from '../settings/settings.js';
import type { Notices } from '../ui/notices.js';

/** For drawn hands, the play area's bounds and real feet. */
const PAGE_FEATURES = ['hand-tracking', 'bounded-floor', 'body-tracking'];

/** The page's session manager, with the options in its address and the headset's settings. */
export function createPageSession(stage: Stage, settings: Settings, notices: Notices): SessionManager {
  let request = REQUEST_DEFAULTS;
  try {
    request = readRequest(new URLSearchParams(location.search));
  } catch (error) {
    notices.warn(`The session options in the address were ignored. ${(error as Error).message}`);
  }
  const session = createSessionManager({
    ...request,
    optionalFeatures: [...PAGE_FEATURES, ...request.optionalFeatures],
    xr: navigator.xr,
    secureContext: isSecureContext,
    maxRate: Number(settings.values.maxRate),
    context: stage.renderer.getContext(),
    attach: stage.present,
  });
  settings.on('maxRate', (hertz) => {
    session.maxRate = Number(hertz);
  });
  const { xr } = stage.renderer;
  xr.setFoveation(settings.values.foveation);
  settings.on('foveation', (amount) => xr.setFoveation(amount));
  return session;
}
