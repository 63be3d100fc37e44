import { SOUND_KINDS } from '../../../library/entries/internal.js';
import { element } from '../../ui/dom.js';
import type { Inspector } from '../inspector.js';
import { createClipOwnerLookup, type Dials, type Pad, readDials } from '../tuning.js';
import { headings, section, setText, swatch, type View, whenChanged } from './parts.js';

const DIALS: [dial: keyof Dials, label: string, min: number, max: number, unit: string][] = [
  ['pitch', 'Pitch', -12, 12, 'st'],
  ['pitchSpread', 'Pitch variation', 0, 6, 'st'],
  ['volume', 'Volume', -30, 10, 'dB'],
  ['volumeSpread', 'Volume variation', 0, 10, 'dB'],
];
const ARROWS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -SOUND_KINDS.length,
  ArrowDown: SOUND_KINDS.length,
};

/** A pad for every surface and kind, and the dials of the one last played. */
export function soundBoardView(inspector: Inspector): View {
  const body = element('tbody');
  const title = element('legend');
  const together = element('input', { type: 'checkbox' });
  let pads: { pad: Pad; node: HTMLButtonElement }[] = [];
  let chosen: Pad = { surface: 'stone', kind: 'walk' };
  let sounding = (pad: Pad): Pad => pad;
  const labelOf = ({ surface, kind }: Pad): string => `${surface} ${kind}`;

  const sliders = DIALS.map(([dial, label, min, max, unit]) => {
    const id = `inspector-${dial}`;
    const input = element('input', { id, type: 'range', min: `${min}`, max: `${max}`, step: '0.1' });
    const readout = element('span', { ariaHidden: 'true' });
    function showValue(): void {
      const sign = min === 0 ? '±' : input.valueAsNumber > 0 ? '+' : '';
      input.ariaValueText = `${sign}${input.valueAsNumber.toFixed(1)} ${unit}`;
      readout.textContent = input.ariaValueText;
    }
    input.oninput = showValue;
    input.onchange = () => inspector.tune(sounding(chosen), dial, input.valueAsNumber, together.checked);
    const node = element(
      'div',
      { className: 'dial' },
      element('label', { htmlFor: id }, label),
      input,
      readout,
    );
    return { dial, input, showValue, node };
  });

  function padView(pad: Pad): HTMLElement {
    const node = element('button', { type: 'button', ariaLabel: `Play ${labelOf(pad)}` });
    const heard = labelOf(sounding(pad));
    if (heard !== labelOf(pad) && !inspector.isDesigned(pad.surface))
      Object.assign(node, { className: 'borrowed', title: `Borrows ${heard}` });
    node.onclick = () => {
      chosen = pad;
      inspector.audition(pad.surface, pad.kind);
      update();
    };
    pads.push({ pad, node });
    return element('td', {}, node);
  }

  const showPads = whenChanged(() => {
    const { bank } = inspector.documents;
    if (!bank) return;
    sounding = createClipOwnerLookup(bank, inspector.inspection?.options);
    const focused = pads.findIndex(({ node }) => node === document.activeElement);
    pads = [];
    const rows = inspector.surfaces().map((surface) => {
      const heading = element('th', { scope: 'row', title: surface }, swatch(surface), surface);
      return element('tr', {}, heading, ...SOUND_KINDS.map((kind) => padView({ surface, kind })));
    });
    body.replaceChildren(...rows);
    pads[focused]?.node.focus({ preventScroll: true });
  });

  const showDials = whenChanged(() => {
    const { bank } = inspector.documents;
    if (!bank) return;
    const heard = labelOf(sounding(chosen));
    setText(
      title,
      heard === labelOf(chosen) ? `Tune ${heard}` : `Tune ${heard}, which ${labelOf(chosen)} borrows`,
    );
    const dials = readDials(bank, sounding(chosen));
    for (const { dial, input, showValue } of sliders) {
      input.valueAsNumber = dials[dial];
      showValue();
    }
    const current = pads.find(({ pad }) => labelOf(pad) === labelOf(chosen)) ?? pads[0];
    // The grid is one stop for Tab, and the arrows move within it.
    for (const { node } of pads) {
      node.tabIndex = node === current.node ? 0 : -1;
      node.ariaCurrent = `${node === current.node}`;
    }
  });

  function update(): void {
    if (!node.open) return;
    const keys = [inspector.documents.bank, inspector.inspection?.options];
    showPads(...keys);
    showDials(...keys, chosen);
  }

  body.onkeydown = (event) => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    const next = pads[pads.findIndex(({ node }) => node === event.target) + ARROWS[event.key]]?.node;
    next?.focus();
    next?.click();
  };
  const caption = element('caption', {}, 'Arrow keys move and play. A hollow pad borrows another’s clips.');
  const node = section(
    'Sound board',
    false,
    element('table', { className: 'board' }, caption, headings('Surface', ...SOUND_KINDS), body),
    element(
      'fieldset',
      {},
      title,
      ...sliders.map((slider) => slider.node),
      element('label', {}, together, 'Move every kind of this surface together'),
    ),
  );
  node.ontoggle = update;
  return { node, update };
}
