import type { GridRow } from '../../forms/rows.js';
import type { EditorHost } from '../editor-host.js';
import { colourOf } from '../palette.js';

/** Every surface, to choose or only to hear. */
export function paletteRow(
  host: Pick<EditorHost, 'surfaces' | 'play'>,
  chosen: string | undefined,
  choose: (surface: string) => void,
): GridRow {
  return {
    label: 'Surfaces',
    grid: host.surfaces().map((surface) => ({
      label: surface,
      hint: surface,
      swatch: colourOf(surface),
      isSelected: () => surface === chosen,
      run: () => choose(surface),
      preview: () => host.play(surface),
    })),
  };
}
