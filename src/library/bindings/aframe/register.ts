import { footstepsComponent, surfaceComponent } from './components.js';
import { footstepsSystem } from './system.js';
import type { AFrame, Entity } from './types.js';

/** A-Frame gives a new component only to entities that have yet to load. */
function initLoadedEntities(page: Document, name: string): void {
  for (const el of page.querySelectorAll<Entity>(`[${name}]`)) {
    const isSystem = el.isScene && name === 'footsteps';
    if (el.hasLoaded && !isSystem) el.setAttribute(name, el.attributes.getNamedItem(name)?.value ?? '');
  }
}

/** Adds the system and the components to the A-Frame in `scope`. On a server there is nothing to do. */
export function register({ AFRAME, document }: { AFRAME?: AFrame; document?: Document }): void {
  if (!document) return;
  if (!AFRAME) throw new Error('footfall/aframe needs A-Frame: put its script tag, or its import, first.');
  if (AFRAME.systems.footsteps) return;
  AFRAME.registerSystem('footsteps', footstepsSystem);
  for (const [name, component] of Object.entries({
    surface: surfaceComponent,
    footsteps: footstepsComponent,
  })) {
    if (AFRAME.components[name]) {
      console.warn(`Footfall: another script has registered the \`${name}\` component, so that one is kept.`);
      continue;
    }
    AFRAME.registerComponent(name, component);
    initLoadedEntities(document, name);
  }
}
