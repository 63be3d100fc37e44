import { button, element, setAttribute, setText } from './dom.js';
import type { View } from './keyed-list.js';
import type { FormButton } from './rows.js';

export const keyOfButton = ({ key, name, label }: FormButton): string => key ?? name ?? label;

export function createButtonView(first: FormButton): View<FormButton> {
  let shown = first;
  const [swatch, label] = [element('span', { className: 'swatch' }), element('span')];
  const key = element('kbd', { ariaHidden: 'true' });
  const main = button('', () => shown.whyIdle || shown.run(), { className: 'main' });
  main.append(swatch, label, key);
  const preview = first.preview && button('', () => shown.preview?.(), { className: 'preview' });
  return {
    node: preview ? element('span', { className: 'pair' }, main, preview) : main,
    update(next) {
      shown = next;
      setText(label, next.label);
      setText(key, next.shortcut ?? '');
      key.hidden = !next.shortcut;
      swatch.hidden = !next.swatch;
      swatch.style.backgroundColor = next.swatch ?? '';
      main.classList.toggle('primary', next.isPrimary === true);
      main.classList.toggle('outlined', next.isOutlined === true);
      setAttribute(main, 'aria-label', next.name);
      setAttribute(main, 'aria-pressed', next.isSelected?.());
      setAttribute(main, 'aria-keyshortcuts', next.shortcut);
      // A disabled button would drop the focus.
      setAttribute(main, 'aria-disabled', next.whyIdle ? true : undefined);
      setAttribute(main, 'title', next.whyIdle ?? next.hint);
      for (const name of ['aria-label', 'title'])
        if (preview) setAttribute(preview, name, `Hear ${next.label}`);
    },
  };
}
