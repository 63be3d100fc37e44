/** The form in which names and tags are compared: no letter case, no stray spaces, accents composed. */
export function foldName(name: string): string {
  return name.trim().normalize('NFC').toLowerCase();
}
