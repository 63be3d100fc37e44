import type { UpAxis } from '../level/format/fit.js';
import type { ToggleControl } from '../panel/toggle-row.js';
import { button, byId, element } from '../ui/dom.js';
import { HINTS, type SizingControls, UP_LABELS } from './controls.js';
import { DECADES, decadesOf, scaleAt } from './size-scale.js';

const buttons = (...all: HTMLElement[]): HTMLElement => element('div', { className: 'file-row' }, ...all);

function row(label: string, input: HTMLElement, hint: string, ...more: HTMLElement[]): HTMLElement {
  const small = element('small', { id: `${input.id}-hint` }, hint);
  input.setAttribute('aria-describedby', small.id);
  const name = element('label', { htmlFor: input.id }, label);
  return element('div', { className: 'setting' }, name, input, ...more, small);
}

function checkbox(id: string, { set }: ToggleControl): HTMLInputElement {
  const input = element('input', { id, type: 'checkbox', onchange: () => set(input.checked) });
  return input;
}

/** Fills the flat menu's section. Returns the function that shows the present values. */
export function showSizingForm({ sizing, player, flying, figure }: SizingControls): () => void {
  const { min, max, step } = DECADES;
  const range = { type: 'range', min: `${min}`, max: `${max}`, step: `${step}` };
  const slider = element('input', { id: 'size-slider', ariaLabel: 'Size slider', ...range });
  const typed = element('input', { id: 'size', type: 'number', min: '0', step: 'any' });
  const axes = Object.entries(UP_LABELS).map(([value, text]) => element('option', { value }, text));
  const up = element('select', { id: 'up-axis' }, ...axes);
  const [fly, person] = [checkbox('fly', flying), checkbox('scale-figure', figure)];
  const status = element('p', { className: 'note', role: 'status' });
  const forModel = element(
    'div',
    {},
    row('Size', typed, HINTS.size, slider),
    row('This way up', up, HINTS.up),
    buttons(button('Reset size and axis', sizing.resetFit, { title: HINTS.reset })),
  );
  /** A build that ends must not overwrite a number that is being typed. */
  let isTyping = false;

  function draw(): void {
    const { fit } = sizing;
    forModel.hidden = !fit;
    fly.checked = flying.get();
    person.checked = figure.get();
    if (status.textContent !== sizing.status) status.textContent = sizing.status;
    if (!fit) return;
    if (!isTyping) typed.value = `${fit.scale}`;
    slider.valueAsNumber = decadesOf(fit.scale);
    slider.ariaValueText = `${fit.scale} times`;
    up.value = fit.up;
  }

  slider.oninput = (): void => sizing.set({ scale: scaleAt(slider.valueAsNumber) });
  typed.oninput = (): void => {
    isTyping = true;
  };
  typed.onchange = (): void => {
    isTyping = false;
    sizing.set({ scale: typed.valueAsNumber });
  };
  typed.onblur = (): void => {
    isTyping = false;
    draw();
  };
  up.onchange = (): void => sizing.set({ up: up.value as UpAxis });
  byId('sizing').append(
    forModel,
    row('Figure for scale', person, HINTS.figure),
    row('Fly', fly, 'Silent, and through walls. Turn it off to land.'),
    buttons(
      button('Start here', sizing.startHere, { title: HINTS.startHere }),
      button('Reset start', sizing.resetStart, { title: HINTS.reset }),
      button('Back to start', player.backToStart),
    ),
    status,
  );
  byId('sizing').hidden = false;
  return draw;
}
