import { byId } from '../../ui/dom.js';

/** Shows the flat screen's crosshair while a tool is `held`, and its rounds and spares if it has any. */
export function showToolReadout(held: boolean, ammunition: string): void {
  byId('tool-sight').hidden = !held;
  const readout = byId('ammunition');
  readout.textContent = ammunition;
  readout.hidden = !held || !ammunition;
}
