import type { Form, FormRow } from '../../library/entries/internal.js';
import type { Notices } from '../ui/notices.js';

/** One tab of the panel. A page with no rows has no tab. */
export interface PanelPage {
  title: string;
  /** Asked again on each `refresh` of the panel, and a few times a second while it shows. */
  rows: Form;
}

export function noticesPage(notices: Notices): PanelPage {
  return {
    title: 'Notices',
    rows: () =>
      notices.list.flatMap(({ kind, message: text, action, dismiss }): FormRow[] => {
        const tone = kind === 'error' ? 'error' : undefined;
        const last = { text, button: 'Dismiss', run: dismiss, tone } as const;
        if (!action) return [last];
        return [
          { text, button: action.label, run: action.run, tone },
          { ...last, text: 'Or leave it as it is.' },
        ];
      }),
  };
}
