import type { Container } from '@pmndrs/uikit';
import { box, type Kit, line, text } from './kit.js';
import type { PanelModel } from './model.js';
import { buildRow, SLOT_HEIGHT } from './rows.js';
import { fitTabs, SLOTS, toSheets } from './sheets.js';
import { COLOURS, FACE_STYLE, SMALL_FONT } from './theme.js';

export interface PanelActions {
  recentre(): void;
  exit(): void;
}

/** 1.1 m wide. From 1.2 m, one of its pixels is about one of a Quest 2's. */
export const BOARD_STYLE = { ...FACE_STYLE, width: 1040, pixelSize: 0.00108, borderRadius: 28 } as const;

const TABS_WIDTH = 200;
const WELL_PADDING = 8;
const BODY_HEIGHT = SLOTS * SLOT_HEIGHT + 2 * WELL_PADDING;
const MOST_HINT_LETTERS = 110;

/** The open panel: the surface underfoot, the tabs, one sheet of rows, and a line for hints. */
export function buildBoard(kit: Kit, model: PanelModel, actions: PanelActions): Container {
  const sheets = toSheets(model.page?.rows() ?? []);
  const sheet = Math.min(model.sheet, sheets.length - 1);
  const { height, gap } = fitTabs(model.pages.length, BODY_HEIGHT);
  const tabs = model.pages.map((page) =>
    kit.button(page.title, () => model.turnTo(page), {
      lit: () => page === model.page,
      style: { height, justifyContent: 'flex-start' },
    }),
  );
  const well = {
    flexGrow: 1,
    flexBasis: 0,
    padding: WELL_PADDING,
    borderRadius: 18,
    backgroundColor: COLOURS.well,
  };
  const body = line(
    { height: BODY_HEIGHT, gap: 16, alignItems: 'stretch' },
    box({ width: TABS_WIDTH, flexDirection: 'column', gap }, ...tabs),
    box({ ...well, flexDirection: 'column' }, ...(sheets[sheet] ?? []).map((row) => buildRow(kit, row))),
  );
  const footer = line({ height: 56 }, status(kit, model));
  const { page } = model;
  if (page && sheets.length > 1) {
    const next = (): void => model.turnTo(page, (sheet + 1) % sheets.length);
    const back = (): void => model.turnTo(page, (sheet || sheets.length) - 1);
    footer.add(kit.button('Back', back), text(`${sheet + 1} / ${sheets.length}`), kit.button('More', next));
  }
  return box({ flexDirection: 'column', padding: 24, gap: 14 }, header(kit, model, actions), body, footer);
}

function header(kit: Kit, model: PanelModel, { recentre, exit }: PanelActions): Container {
  const surface = text('', { fontSize: 34, flexGrow: 1, flexBasis: 0, color: COLOURS.accent, lines: 1 });
  surface.name = 'surface';
  kit.watch(
    () => model.surface,
    (name) => surface.say(name || '-', 14),
  );
  const close = (): void => {
    model.open = false;
  };
  return line(
    { height: 56 },
    text('Footfall', { fontSize: 42, width: TABS_WIDTH + 28 }),
    text('Underfoot', { fontSize: SMALL_FONT, color: COLOURS.dim }),
    surface,
    kit.button('Recentre', recentre, {
      hint: 'Stay where you are, and make the way you look the way forward.',
    }),
    kit.button('Exit VR', exit, { hint: 'Go back to the flat screen.' }),
    kit.button('Close', close),
  );
}

function status(kit: Kit, model: PanelModel): Container {
  const message = text('', { fontSize: SMALL_FONT, lineHeight: '28px', color: COLOURS.dim, lines: 2 });
  const bar = box({ height: 8, borderRadius: 4, backgroundColor: COLOURS.accent });
  function say(): string {
    if (model.progress !== null) return 'Loading the level...';
    for (const { hovered, hint } of kit.targets) if (hovered && hint) return hint;
    return 'Point, then pull the trigger or pinch.';
  }
  kit.watch(say, (words) => message.say(words, MOST_HINT_LETTERS));
  kit.watch(
    () => model.progress,
    (share) =>
      bar.setProperties({ display: share === null ? 'none' : 'flex', width: `${(share ?? 0) * 100}%` }),
  );
  return box({ flexDirection: 'column', flexGrow: 1, flexBasis: 0, gap: 6 }, message, bar);
}
