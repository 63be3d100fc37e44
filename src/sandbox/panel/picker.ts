import type { ButtonsRow } from './button-rows.js';
import type { PanelModel } from './model.js';

/** Puts the choices for one item in place of a page's list, and then goes back to the same sheet of it. */
export interface Picker<Item> {
  item: Item | undefined;
  open(item: Item): void;
  close(): void;
  /** Names the item, and offers the way back. */
  heading(name: string, note: string): ButtonsRow;
}

export function createPicker<Item>(panel: PanelModel): Picker<Item> {
  let listSheet = 0;
  function show(item: Item | undefined, sheet: number): void {
    picker.item = item;
    if (panel.page) panel.showPage(panel.page, sheet);
  }
  const picker: Picker<Item> = {
    item: undefined,
    open(item) {
      listSheet = panel.sheet;
      show(item, 0);
    },
    close: () => show(undefined, listSheet),
    heading: (name, note) => ({
      name,
      note,
      pinned: true,
      buttons: [{ label: 'Cancel', run: picker.close }],
    }),
  };
  return picker;
}
