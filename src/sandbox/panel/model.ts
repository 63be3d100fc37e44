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
  /** Which screenful of a long page is shown, from 0. */
  readonly sheet: number;
  add(...pages: PanelPage[]): void;
  showPage(page: PanelPage, sheet?: number): void;
  /** Call it when a page has other rows. A changed value needs no call. */
  refresh(): void;
}

export function createPanelModel(): PanelModel {
  const all: PanelPage[] = [];
  const model = {
    open: false,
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
    showPage(page: PanelPage, sheet = 0): void {
      Object.assign(model, { page, sheet });
      model.refresh();
    },
    refresh(): void {
      model.pages = all.filter((page) => page.rows().length > 0);
      if (!model.page || !model.pages.includes(model.page))
        Object.assign(model, { page: model.pages[0], sheet: 0 });
      model.revision++;
    },
  };
  return model;
}
