import type { Container } from '@pmndrs/uikit';
import type { HeaderButton, PanelModel } from './model.js';
import { buildRow, SLOT_HEIGHT } from './rows.js';
import { fitTabs, paginate, SLOTS } from './sheets.js';
import { COLOURS, SMALL_FONT, VIEW_STYLE } from './theme.js';
import { box, line, text, type Widgets } from './widgets.js';

export interface PanelActions {
  recentre(): void;
  exit(): void;
}

/** 1.1 m wide. From 1.2 m, one of its pixels is about one of a Quest 2's. */
export const MENU_STYLE = { ...VIEW_STYLE, width: 1040, pixelSize: 0.00108, borderRadius: 28 } as const;

const TABS_WIDTH = 200;
const INSET_PADDING = 8;
const BODY_HEIGHT = SLOTS * SLOT_HEIGHT + 2 * INSET_PADDING;
const MOST_HINT_LETTERS = 110;

/** The open panel: the surface underfoot, the tabs, one sheet of rows, and a line for hints. */
export function buildMenu(ui: Widgets, model: PanelModel, actions: PanelActions): Container {
  const sheets = paginate(model.rows);
  const sheet = Math.min(model.sheet, sheets.length - 1);
  const { height, gap } = fitTabs(model.pages.length, BODY_HEIGHT);
  const tabs = model.pages.map((page) =>
    ui.button(page.title, () => model.showPage(page), {
      isSelected: () => page === model.page,
      style: { height, justifyContent: 'flex-start' },
    }),
  );
  const inset = {
    flexGrow: 1,
    flexBasis: 0,
    padding: INSET_PADDING,
    borderRadius: 18,
    backgroundColor: COLOURS.inset,
  };
  const body = line(
    { height: BODY_HEIGHT, gap: 16, alignItems: 'stretch' },
    box({ width: TABS_WIDTH, flexDirection: 'column', gap }, ...tabs),
    box({ ...inset, flexDirection: 'column' }, ...(sheets[sheet] ?? []).map((row) => buildRow(ui, row))),
  );
  const footer = line({ height: 56 }, status(ui, model));
  if (sheets.length > 1) {
    const next = (): void => model.showSheet((sheet + 1) % sheets.length);
    const back = (): void => model.showSheet((sheet || sheets.length) - 1);
    footer.add(ui.button('Back', back), text(`${sheet + 1} / ${sheets.length}`), ui.button('More', next));
  }
  return box({ flexDirection: 'column', padding: 24, gap: 14 }, header(ui, model, actions), body, footer);
}

function headerButton(ui: Widgets, { label, run, describe }: HeaderButton): Container {
  const button = ui.button(label, run, { style: { width: (TABS_WIDTH - 10) / 2, paddingX: 0 } });
  const target = ui.targets[ui.targets.length - 1];
  ui.watch(describe, (words) => {
    target.hint = words ?? `Nothing to ${label.toLowerCase()}.`;
    button.setProperties({ opacity: words ? 1 : 0.4 });
  });
  return button;
}

function header(ui: Widgets, model: PanelModel, { recentre, exit }: PanelActions): Container {
  const surface = text('', { fontSize: 34, flexGrow: 1, flexBasis: 0, color: COLOURS.accent, lines: 1 });
  surface.name = 'surface';
  ui.watch(
    () => model.surface,
    (name) => surface.setText(name || '-', 14),
  );
  const close = (): void => {
    model.open = false;
  };
  return line(
    { height: 56 },
    line({ width: TABS_WIDTH + 28 }, ...model.headerButtons.map((each) => headerButton(ui, each))),
    text('Underfoot', { fontSize: SMALL_FONT, color: COLOURS.dim }),
    surface,
    ui.button('Recentre', recentre, {
      hint: 'Stay where you are, and make the way you look the way forward.',
    }),
    ui.button('Exit VR', exit, { hint: 'Go back to the flat screen.' }),
    ui.button('Close', close),
  );
}

function status(ui: Widgets, model: PanelModel): Container {
  const message = text('', { fontSize: SMALL_FONT, lineHeight: '28px', color: COLOURS.dim, lines: 2 });
  const bar = box({ height: 8, borderRadius: 4, backgroundColor: COLOURS.accent });
  function hintText(): string {
    if (model.progress !== null) return 'Loading the level...';
    for (const { hovered, hint } of ui.targets) if (hovered && hint) return hint;
    return 'Point, then pull the trigger or pinch.';
  }
  ui.watch(hintText, (words) => message.setText(words, MOST_HINT_LETTERS));
  ui.watch(
    () => model.progress,
    (progress) =>
      bar.setProperties({ display: progress === null ? 'none' : 'flex', width: `${(progress ?? 0) * 100}%` }),
  );
  return box({ flexDirection: 'column', flexGrow: 1, flexBasis: 0, gap: 6 }, message, bar);
}
