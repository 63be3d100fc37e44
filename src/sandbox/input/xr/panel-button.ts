import { isDown, isPushed } from './xr-layout.js';
import { assignRoles, type XrRoles } from './xr-roles.js';
import type { XrSource } from './xr-source.js';

export interface PanelButton {
  /** Whether the user surely has one, as of the last `poll`. If not, the panel must offer its own. */
  readonly exists: boolean;
  /** Returns whether it has just been pressed. Call it each frame. */
  poll(paused: boolean): boolean;
}

/** The controller's button that opens and closes the panel. */
export function createPanelButton(
  getSources: () => readonly XrSource[],
  options: Readonly<{ leftHanded: boolean }>,
): PanelButton {
  const roles: XrRoles = {};
  let wasDown = true;
  return {
    get exists() {
      return roles.panel !== undefined && !roles.opener?.mayBeHand;
    },
    poll(paused) {
      const { opener, panel } = assignRoles(getSources(), options.leftHanded, roles);
      const down = opener !== undefined && isDown(opener, panel);
      const sprints = down && panel === opener.layout.click && isPushed(opener);
      const pressed = down && !wasDown && !paused && !sprints;
      // A button that is down as the focus comes back was pressed for something else.
      wasDown = paused || down;
      return pressed;
    },
  };
}
