/** A name as text. Apps also put numbers, null and objects in `name`. */
export const textOf = (name: unknown): string =>
  typeof name === 'string' ? name : typeof name === 'number' ? String(name) : '';

/** The form in which names and tags are compared: no letter case, no stray spaces, accents composed. */
export function foldName(name: string): string {
  return textOf(name).trim().normalize('NFC').toLowerCase();
}
