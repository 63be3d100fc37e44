/** An element that is kept while its data changes, so that the focus and a drag stay with it. */
export interface View<Data> {
  node: HTMLElement;
  update(data: Data): void;
}

/** Gives the function that makes `parent`'s children those of a list. Items of one key are told apart by their order. */
export function createKeyedList<Data>(
  parent: HTMLElement,
  keyOf: (data: Data) => string,
  create: (data: Data) => View<Data>,
): (list: readonly Data[]) => void {
  let views = new Map<string, View<Data>>();
  return (list) => {
    const next = new Map<string, View<Data>>();
    for (const data of list) {
      let key = keyOf(data);
      while (next.has(key)) key += '+';
      const view = views.get(key) ?? create(data);
      next.set(key, view);
      view.update(data);
    }
    for (const [key, { node }] of views) if (!next.has(key)) node.remove();
    let place = parent.firstElementChild;
    for (const { node } of next.values()) {
      if (node === place) place = node.nextElementSibling;
      else parent.insertBefore(node, place);
    }
    views = next;
  };
}
