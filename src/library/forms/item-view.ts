import { createButtonView, keyOfButton } from './button-view.js';
import { button, element, setAttribute, setText } from './dom.js';
import { createFieldView } from './field-view.js';
import { createKeyedList, type View } from './keyed-list.js';
import { type FieldRow, type FormButton, type ItemRow, PICTURE_PIXELS, type Picture } from './rows.js';

export const keyOfItem = ({ key, name, run, isCheckbox }: ItemRow): string =>
  `${Boolean(run)} ${isCheckbox} ${key ?? name}`;

export function drawPicture(canvas: HTMLCanvasElement, picture: Picture): void {
  canvas.width = canvas.height = PICTURE_PIXELS;
  const image = new ImageData(PICTURE_PIXELS, PICTURE_PIXELS);
  image.data.set(picture);
  // The picture is what counts, whatever the floor lets through.
  for (let alpha = 3; alpha < image.data.length; alpha += 4) image.data[alpha] = 255;
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

export function createItemView(first: ItemRow): View<ItemRow> {
  let row = first;
  let drawn: Picture | undefined;
  const canvas = element('canvas', { className: 'picture', ariaHidden: 'true' });
  const [name, note] = [element('span', { className: 'name' }), element('small')];
  const [swatch, badgeText] = [element('span', { className: 'swatch' }), element('span')];
  const badge = element('span', { className: 'badge' }, swatch, badgeText);
  const checkbox = first.isCheckbox && element('input', { type: 'checkbox', onchange: () => row.run?.() });
  const face = checkbox
    ? element('label', {}, checkbox)
    : first.run
      ? button('', () => row.run?.())
      : element('div');
  face.className = 'face';
  face.append(canvas, element('span', { className: 'words' }, name, ' ', note), ' ', badge);
  const buttons = element('div', { className: 'buttons' });
  const showButtons = createKeyedList<FormButton | FieldRow>(
    buttons,
    (each) => ('field' in each ? each.field.label : keyOfButton(each)),
    (each) =>
      ('field' in each ? createFieldView(each, true) : createButtonView(each)) as View<FormButton | FieldRow>,
  );
  const node = element('div', { className: 'item' }, face, buttons);
  for (const [event, isOn] of Object.entries({
    pointerenter: true,
    pointerleave: false,
    focusin: true,
    focusout: false,
  }))
    node.addEventListener(event, () => row.onPoint?.(isOn));

  return {
    node,
    update(next) {
      row = next;
      face.hidden = next.name === undefined;
      node.classList.toggle('large', next.isLarge === true);
      setText(name, next.name ?? '');
      setText(note, next.note ?? '');
      canvas.hidden = !next.picture;
      if (next.picture && next.picture !== drawn) drawPicture(canvas, next.picture);
      drawn = next.picture;
      canvas.style.backgroundColor = next.badge?.swatch ?? '';
      badge.hidden = !next.badge;
      setText(badgeText, next.badge?.text ?? '');
      swatch.style.backgroundColor = next.badge?.swatch ?? '';
      swatch.classList.toggle('striped', next.badge?.isStriped === true);
      if (checkbox) checkbox.checked = next.isSelected?.() === true;
      else if (next.run) setAttribute(face, 'aria-current', next.isSelected?.());
      buttons.hidden = next.buttons.length === 0;
      showButtons(next.buttons);
    },
  };
}
