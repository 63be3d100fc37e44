import type { PickedEntry } from '../../files/read-picked.js';
import { byId } from '../../ui/dom.js';

/** Listens for files dropped anywhere on the page, or chosen in the two pickers. */
export function watchFiles(take: (picked: PickedEntry[]) => void): void {
  const hint = byId('drop-hint');
  /** Entering a child comes before leaving its parent, so only a count tells when the drag has left. */
  let depth = 0;

  function onFileDrag(
    name: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
    act: (data: DataTransfer) => void,
  ): void {
    window.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Left alone, the browser would leave the page to show the file.
      event.preventDefault();
      act(event.dataTransfer);
      hint.hidden = depth === 0;
    });
  }

  onFileDrag('dragenter', () => depth++);
  onFileDrag('dragleave', () => {
    depth = Math.max(0, depth - 1);
  });
  onFileDrag('dragover', (data) => {
    data.dropEffect = 'copy';
  });
  onFileDrag('drop', ({ items }) => {
    depth = 0;
    // The items are emptied as soon as the event ends.
    const picked = [...items].flatMap((item): PickedEntry | [] => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? entry : (item.getAsFile() ?? []);
    });
    if (picked.length > 0) take(picked);
  });

  for (const id of ['pick-files', 'pick-folder']) {
    const input = byId<HTMLInputElement>(id);
    input.addEventListener('change', () => {
      const picked = [...(input.files ?? [])];
      // Or choosing the same file again, after a change to it, would do nothing.
      input.value = '';
      if (picked.length > 0) take(picked);
    });
  }
}
