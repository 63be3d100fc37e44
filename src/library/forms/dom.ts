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

/** A screen reader says a live region again whenever it is written, even with the same words. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Sets an attribute, or with no value takes it away. */
export function setAttribute(node: Element, name: string, value: string | boolean | undefined): void {
  if (value === undefined) node.removeAttribute(name);
  else if (node.getAttribute(name) !== `${value}`) node.setAttribute(name, `${value}`);
}

/** The element that has the focus, within the document or shadow root that holds `node`. */
export const focusedNear = (node: Node): Element | null =>
  (node.getRootNode() as Document).activeElement ?? null;
