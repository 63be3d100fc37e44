import { SOUND_KINDS } from '../../../library/entries/internal.js';
import type { PanelRow } from '../../panel/pages.js';
import type { Inspector } from '../inspector.js';
import { createClipOwnerLookup } from '../tuning.js';

/** The sound board in VR: a row for each surface, with a pad for each kind. */
export function padRows(inspector: Inspector): PanelRow[] {
  const { bank } = inspector.documents;
  if (!bank) return [{ name: 'The sounds have not loaded.', buttons: [] }];
  const sounding = createClipOwnerLookup(bank, inspector.inspection?.options);
  return inspector.surfaces().map((surface) => ({
    name: surface,
    buttons: SOUND_KINDS.map((kind) => {
      const heard = sounding({ surface, kind });
      const outlined = !inspector.isDesigned(surface) && (heard.surface !== surface || heard.kind !== kind);
      return {
        label: kind,
        name: `Play ${surface} ${kind}`,
        hint: `${surface} ${kind}${outlined ? ` borrows ${heard.surface} ${heard.kind}` : ''}`,
        outlined,
        run: () => inspector.audition(surface, kind),
      };
    }),
  }));
}
