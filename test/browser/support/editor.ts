import { button } from './site.js';

export const editorOf = (page) => page.getByRole('region', { name: 'Edit', exact: true });

/** Opens the editor from the menu, at a tab, and gives its panel. */
export async function openEditor(page, tab = 'Floors') {
  await button(page, 'Edit').click();
  await editorOf(page).getByRole('tab', { name: tab }).click();
  return editorOf(page);
}

export const floorRow = (panel, words) =>
  panel.getByRole('group', { name: 'Floors' }).getByRole('button').filter({ hasText: words });

/** Gives the listed floor with these words a surface. */
export async function setFloor(panel, words, surface) {
  await floorRow(panel, words).click();
  await button(panel, surface).click();
  await button(panel, 'Done').click();
}

export async function closeEditor(page) {
  await button(editorOf(page), 'Close').click();
  await editorOf(page).waitFor({ state: 'detached' });
}
