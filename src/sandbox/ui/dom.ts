export { button, element } from '../../library/entries/internal.js';

/** An element that index.html is known to have. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no element with the id "${id}".`);
  return found as Type;
}
