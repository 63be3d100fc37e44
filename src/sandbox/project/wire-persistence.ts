import { byId, element } from '../ui/dom.js';
import { watchPersistence } from './persistence.js';
import type { SafeStorage } from './safe-storage.js';

const WARNING = 'This browser may discard your saved work if you stay away. Export it to keep it.';

/** Says beside Export when the browser has not promised to keep the user's work. */
export function wirePersistence(storage: SafeStorage): void {
  const exporter = byId('export');
  const note = element('p', { id: 'storage-note', className: 'note', hidden: true });
  exporter.parentElement?.after(note);
  exporter.setAttribute('aria-describedby', note.id);
  void watchPersistence(storage, navigator.storage, (atRisk) => {
    // A hidden description is still read out.
    note.textContent = atRisk ? WARNING : '';
    note.hidden = !atRisk;
  });
}
