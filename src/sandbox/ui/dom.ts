/** An element that index.html is known to have. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no element with the id "${id}".`);
  return found as Type;
}

/** A new element. Strings among `children` become text, so names from users' files are safe here. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** A button that submits no form. */
export function button(
  label: string,
  onclick: () => unknown,
  properties?: Partial<HTMLButtonElement>,
): HTMLButtonElement {
  return element('button', { type: 'button', onclick, ...properties }, label);
}
