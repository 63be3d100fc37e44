import { byId } from './dom.js';

/** Shows the surface of the latest step, at the bottom of the flat screen. */
export function showUnderfoot(surface: string): void {
  const label = byId('underfoot');
  if (label.textContent === surface) return;
  label.textContent = surface;
  label.hidden = false;
}
