import type { KeyAction } from '../../input/bindings.js';
import { element } from '../../ui/dom.js';
import type { AssignMode, Inspector } from '../inspector.js';
import { keyButton, keyCap, options, section, setText, type View, whenChanged } from './parts.js';
import { seenView } from './seen.js';

/** Each action's button and key. */
export const ASSIGN_MODES: [stroke: AssignMode, label: string, key: KeyAction][] = [
  ['target', 'Assign', 'assign'],
  ['object', 'This object only', 'assignObject'],
  ['colour', 'This colour', 'assignColour'],
  ['region', 'This region', 'assignRegion'],
  ['accept', 'Accept guess', 'acceptGuess'],
  ['acceptRegion', 'Accept for region', 'acceptRegion'],
];

/** What the crosshair is on, and the surface to give it. */
export function pointingView(inspector: Inspector): View {
  const aimed = element('p', { className: 'aimed' });
  const brush = element('select', { id: 'inspector-brush' });
  brush.onchange = () => inspector.chooseBrush(brush.value);
  const keys = element('span', { className: 'keys' }, keyCap('previousSurface'), ' ', keyCap('nextSurface'));
  const seen = seenView(inspector);
  const buttons = ASSIGN_MODES.map(([stroke, label, key]) =>
    keyButton(label, () => inspector.assignAimed(stroke), key),
  );
  const showSurfaces = whenChanged(() => brush.replaceChildren(...options(inspector.surfaces())));
  const node = section(
    'Point and assign',
    true,
    aimed,
    seen.node,
    element(
      'div',
      { className: 'line' },
      element('label', { htmlFor: brush.id }, 'Surface to assign'),
      keys,
      brush,
    ),
    element('div', { className: 'strokes' }, ...buttons),
  );
  node.className = 'pointing';
  return {
    node,
    update() {
      const aim = inspector.inspection?.aim;
      aimed.title = aim ? inspector.aimText() : 'Put the crosshair on a floor.';
      setText(aimed, aimed.title);
      showSurfaces(inspector.documents.bank, inspector.inspection?.options);
      if (brush.value !== inspector.brush) brush.value = inspector.brush;
      seen.update();
      for (const [place, [stroke]] of ASSIGN_MODES.entries())
        buttons[place].ariaDisabled = `${!inspector.surfaceFor(stroke)}`;
    },
  };
}
