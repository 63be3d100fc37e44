import { element } from '../../ui/dom.js';
import type { Inspector } from '../inspector.js';
import { certaintyOf } from '../naming.js';
import { TOGGLE_NAMES, TOGGLES } from '../toggles.js';
import { section, swatch, type View, whenChanged } from './parts.js';

/** The toggles, and the legend of the tint. */
export function overlaysView(inspector: Inspector): View {
  const boxes = TOGGLE_NAMES.map((toggle) => {
    const [label, title] = TOGGLES[toggle];
    const input = element('input', { type: 'checkbox' });
    input.onchange = () => inspector.show(toggle, input.checked);
    return { toggle, input, node: element('label', { title }, input, label) };
  });
  const legend = element('ul', { className: 'legend', ariaLabel: 'Legend' });
  const showLegend = whenChanged(() => {
    const areas = inspector.inspection?.rows?.flatMap((row) => row.areas) ?? [];
    const named = areas.filter(({ source }) => certaintyOf(source) !== 'default');
    legend.replaceChildren(
      element('li', {}, swatch('', 'default'), 'untagged (striped)'),
      element('li', {}, swatch('stone', 'guess'), 'a guess (dotted)'),
      ...[...new Set(named.map(({ surface }) => surface))].map((name) =>
        element('li', {}, swatch(name), name),
      ),
    );
  });
  const toggles = element('div', { className: 'toggles' }, ...boxes.map(({ node }) => node));
  return {
    node: section('Draw', true, toggles, legend),
    update() {
      for (const { toggle, input } of boxes) input.checked = inspector.shown[toggle];
      legend.hidden = !inspector.shown.tint;
      showLegend(inspector.inspection?.rows);
    },
  };
}
