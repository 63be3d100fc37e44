import { element } from '../../ui/dom.js';
import type { Inspector } from '../inspector.js';
import { button, keyCap, options, section, setText, type View, whenChanged } from './parts.js';

/** What the crosshair is on, and the surface to give it. */
export function pointingView(inspector: Inspector): View {
  const aimed = element('p', { className: 'aimed' });
  const brush = element('select', { id: 'inspector-brush' });
  brush.onchange = () =>
    inspector.stepBrush(brush.selectedIndex - inspector.surfaces().indexOf(inspector.brush));
  const keys = element('span', { className: 'keys' }, keyCap('previousSurface'), ' ', keyCap('nextSurface'));
  const all = button('Assign', () => inspector.assignAimed('target'), 'assign');
  const one = button('This object only', () => inspector.assignAimed('object'), 'assignObject');
  const showSurfaces = whenChanged(() => brush.replaceChildren(...options(inspector.surfaces())));
  const node = section(
    'Point and assign',
    true,
    aimed,
    element(
      'div',
      { className: 'line' },
      element('label', { htmlFor: brush.id }, 'Surface to assign'),
      keys,
      brush,
    ),
    element('div', { className: 'line fill' }, all, one),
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
      all.disabled = one.disabled = !aim;
    },
  };
}
