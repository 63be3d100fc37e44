import { element } from './dom.js';

/** Some browsers read the file only once the user has chosen where it goes. */
const KEPT_MS = 60_000;

export function download(content: Blob, fileName: string): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
