import { type BuiltInSurface, SURFACES } from '../../library/entries/internal.js';
import { button, element } from '../ui/dom.js';
import { type DesignSlider, MIX_CONTROL, SLIDER_CONTROLS, TRIAL_LABEL } from './controls.js';
import './designer.css';
import type { Designer } from './designer.js';

const option = (value: string, label = value): HTMLOptionElement => element('option', { value }, label);

function labelled(label: string, id: string, control: HTMLElement, ...after: Node[]): HTMLElement {
  control.id = `designer-${id}`;
  const className = after.length > 0 ? 'dial' : 'dial wide';
  return element('div', { className }, element('label', { htmlFor: control.id }, label), control, ...after);
}

function sliderView(designer: Designer, { key, field, read, format }: DesignSlider) {
  const { label, hint, min, max, step } = field;
  const input = element('input', {
    type: 'range',
    min: `${min}`,
    max: `${max}`,
    step: `${step}`,
    title: hint,
  });
  const readout = element('span', { ariaHidden: 'true' });
  input.oninput = () => designer.set({ [key]: input.valueAsNumber });
  return {
    node: labelled(label, key, input, readout),
    show(): void {
      input.valueAsNumber = read(designer.design);
      readout.textContent = input.ariaValueText = format(designer.design);
    },
  };
}

/** The designer's section of the inspector's side panel. It follows the designer by itself. */
export function designerForm(designer: Designer): HTMLElement {
  const saved = element('select', { onchange: () => designer.edit(saved.value || undefined) });
  const base = element('select', {}, ...SURFACES.map((name) => option(name)));
  const second = element('select', {}, option('', 'nothing'), ...SURFACES.map((name) => option(name)));
  const [mix, ...sliders] = [MIX_CONTROL, ...SLIDER_CONTROLS].map((control) => sliderView(designer, control));
  const trial = element('input', { type: 'checkbox', onchange: () => designer.setTrial(trial.checked) });
  const name = element('input', { type: 'text', autocomplete: 'off', spellcheck: false, dir: 'auto' });
  const message = element('p', { className: 'message', role: 'status' });
  const renamer = button('Rename', designer.rename);
  const remover = button('Delete', designer.remove);
  let listed: string | undefined;

  base.onchange = () => designer.set({ base: base.value as BuiltInSurface });
  second.onchange = () => designer.set({ second: (second.value || undefined) as BuiltInSurface | undefined });
  name.oninput = () => {
    designer.name = name.value;
  };
  name.onkeydown = ({ key, isComposing }) => {
    if (key === 'Enter' && !isComposing) void designer.save();
  };

  function show(): void {
    const names = designer.names();
    if (listed !== JSON.stringify(names)) {
      listed = JSON.stringify(names);
      saved.replaceChildren(option('', 'a new surface'), ...names.map((each) => option(each)));
    }
    saved.value = designer.editing ?? '';
    base.value = designer.design.base;
    second.value = designer.design.second ?? '';
    mix.node.hidden = !designer.design.second;
    for (const slider of [mix, ...sliders]) slider.show();
    trial.checked = designer.isOnTrial;
    if (name.value !== designer.name) name.value = designer.name;
    name.placeholder = designer.fallbackName;
    renamer.ariaDisabled = remover.ariaDisabled = `${designer.editing === undefined}`;
    // A screen reader says it again whenever it is written.
    if (message.textContent !== designer.message.text) message.textContent = designer.message.text;
    message.classList.toggle('problem', Boolean(designer.message.isError));
  }

  designer.on('change', show);
  show();
  return element(
    'details',
    { className: 'designer', ontoggle: show },
    element('summary', {}, 'Surface designer'),
    labelled('Working on', 'saved', saved),
    labelled('Start from', 'base', base),
    labelled('Blend with', 'second', second),
    mix.node,
    ...sliders.map(({ node }) => node),
    element(
      'div',
      { className: 'line' },
      element('label', {}, trial, TRIAL_LABEL),
      button('Play a step', designer.play),
      button('Reset', designer.reset),
    ),
    labelled('Name', 'name', name),
    element(
      'div',
      { className: 'line' },
      button('Save', designer.save),
      renamer,
      remover,
      button('Download as WAV', designer.download),
    ),
    message,
  );
}
