import type { XrSource } from '../input/xr/xr-source.js';
import { flatten, type PanelRow, type Trail } from './flatten.js';
import type { PanelPage } from './pages.js';

/** A button that is on every page. */
export interface HeaderButton {
  label: string;
  run(): void;
  /** What it would do now. With nothing, it is dimmed. */
  describe(): string | undefined;
}

/** What the panel in the headset shows. It needs no renderer, and is there before the panel is loaded. */
export interface PanelModel {
  open: boolean;
  /** While it is open, the sources whose rays are on it. */
  pointers: readonly XrSource[];
  /** How many selects that began on it are still held. New rows would lose them, so `check` waits. */
  heldCount: number;
  headerButtons: HeaderButton[];
  /** The surface underfoot. */
  surface: string;
  /** The progress of the level that is loading, or null. */
  progress: number | null;
  /** Rises whenever the tabs or rows must be built again. */
  readonly revision: number;
  /** The pages that have rows, in the order added. */
  readonly pages: readonly PanelPage[];
  readonly page: PanelPage | undefined;
  /** Those of the page, or of the section of it that is open. */
  readonly rows: readonly PanelRow[];
  /** Which screenful of a long page is shown, from 0. */
  readonly sheet: number;
  add(...pages: PanelPage[]): void;
  showPage(page: PanelPage): void;
  showSheet(sheet: number): void;
  /** Call it when a page may have come or gone. */
  refresh(): void;
  /** Refreshes it if the open page now has other rows. A changed value does not count, so a slider stays in the hand. */
  check(): void;
}

/** All that rows show and that is not read afresh on every frame. */
const describe = (rows: readonly PanelRow[]): string =>
  JSON.stringify(rows, (key, value) => (key === 'picture' ? Boolean(value) : value));

export function createPanelModel(): PanelModel {
  const all: PanelPage[] = [];
  /** The sheet from which each open section was entered. */
  const sheets: number[] = [];
  const keys: string[] = [];
  const trail: Trail = {
    keys,
    enter(key) {
      keys.push(key);
      sheets.push(model.sheet);
      model.sheet = 0;
    },
    leave(depth) {
      model.sheet = sheets[depth] ?? model.sheet;
      keys.splice(depth);
      sheets.splice(depth);
    },
  };
  const readRows = (): PanelRow[] => flatten(model.page?.rows() ?? [], trail);
  const model = {
    open: false,
    pointers: [],
    heldCount: 0,
    rows: [] as PanelRow[],
    headerButtons: [] as HeaderButton[],
    surface: '',
    progress: null,
    revision: 0,
    pages: [] as PanelPage[],
    page: undefined as PanelPage | undefined,
    sheet: 0,
    add(...pages: PanelPage[]): void {
      all.push(...pages);
      model.refresh();
    },
    showPage(page: PanelPage): void {
      trail.leave(0);
      Object.assign(model, { page, sheet: 0 });
      model.refresh();
    },
    showSheet(sheet: number): void {
      model.sheet = sheet;
      model.refresh();
    },
    check(): void {
      if (model.open && model.heldCount === 0 && describe(readRows()) !== describe(model.rows))
        model.refresh();
    },
    refresh(): void {
      model.pages = all.filter((page) => page.rows().some(({ only }) => only !== 'screen'));
      if (!model.page || !model.pages.includes(model.page))
        Object.assign(model, { page: model.pages[0], sheet: 0 });
      model.rows = readRows();
      model.revision++;
    },
  };
  return model;
}
