import { Container, type ContainerProperties, reversePainterSortStable } from '@pmndrs/uikit';
import { Group, MathUtils } from 'three';
import { CLAIM_ORDER } from '../input/xr/xr-claims.js';
import type { XrSources } from '../input/xr/xr-sources.js';
import type { Stage } from '../scenery/stage.js';
import { createBeams } from './beams.js';
import { createHeadFollower, type FollowOffset } from './head-follower.js';
import { Label } from './label.js';
import { buildMenu, MENU_STYLE, type PanelActions } from './menu.js';
import type { PanelModel } from './model.js';
import { buildOpener, OPENER_STYLE } from './opener.js';
import { createPointing, type PanelView } from './pointing.js';
import { createTextOverlay } from './text-overlay.js';
import { createWidgets, disposeTree, type Widgets } from './widgets.js';

export interface Panel {
  /**
   * Call it each frame in a headset, once the head is posed. While the panel is closed, `message` shows
   * beside the Menu button: an empty one leaves the button alone and out of the way, and null hides it.
   */
  update(seconds: number, message: string | null): void;
  /** Puts it straight ahead on the next update. */
  bringAhead(): void;
  hide(): void;
}

const offset = (metres: number, dip: number, slack: number): FollowOffset => ({
  metres,
  dipRadians: MathUtils.degToRad(dip),
  slackRadians: MathUtils.degToRad(slack),
});
const OFFSETS = { menu: offset(1.2, 8, 65), message: offset(1, 16, 35), button: offset(1, 36, 35) };

const LAYOUT_PASSES = 3;

/** Draws the panel within the rig, and lets the XR sources operate it. */
export function createPanel(
  { renderer, rig, camera }: Stage,
  sources: XrSources,
  model: PanelModel,
  actions: PanelActions,
): Panel {
  const mount = new Group();
  const follower = createHeadFollower(mount, camera);
  const menu = createView('panel', MENU_STYLE, (ui) => buildMenu(ui, model, actions));
  const opener = createView('panel opener', OPENER_STYLE, (ui, message) =>
    buildOpener(ui, `${message}`, () => {
      model.open = true;
    }),
  );
  let shown: BuiltView | undefined;
  const pointing = createPointing(() => shown);
  const beams = createBeams(pointing);

  function show(view: BuiltView | undefined): void {
    if (view !== shown) {
      follower.reset();
      shown?.free();
    }
    shown = view;
    menu.shape.visible = view === menu;
    opener.shape.visible = view === opener;
    if (!view) beams.object.visible = false;
  }

  renderer.setTransparentSort(reversePainterSortStable);
  rig.add(mount.add(menu.shape, opener.shape), beams.object);
  sources.consume('select', {
    priority: CLAIM_ORDER.panel,
    start(source) {
      const isClaimed = pointing.start(source);
      if (isClaimed) model.heldCount++;
      return isClaimed;
    },
    end(source) {
      model.heldCount--;
      pointing.end(source);
      model.check();
    },
    cancel(source) {
      model.heldCount--;
      pointing.cancel(source);
    },
  });
  show(undefined);
  return {
    bringAhead: follower.reset,
    hide: () => show(undefined),
    update(seconds, message) {
      const { open } = model;
      show(open ? menu : message === null ? undefined : opener);
      if (!shown) return;
      follower.update(open ? OFFSETS.menu : message ? OFFSETS.message : OFFSETS.button, seconds);
      model.pointers = pointing.update(sources.list);
      shown.draw(open ? model.revision : message, seconds);
      beams.update(sources.list, open);
    },
  };
}

interface BuiltView extends PanelView {
  /** Builds the content afresh when `key` is new. */
  draw(key: unknown, seconds: number): void;
  /** Frees what only a visible view needs. */
  free(): void;
}

function createView(
  name: string,
  style: ContainerProperties,
  build: (ui: Widgets, key: unknown) => Container,
): BuiltView {
  const shape = new Container(style);
  shape.name = name;
  let built: { key: unknown; ui: Widgets; content: Container } | undefined;
  let labels: Label[] = [];
  const overlay = createTextOverlay(shape);
  const view: BuiltView = {
    shape,
    targets: [],
    free: overlay.free,
    draw(key, seconds) {
      if (!built || built.key !== key) {
        if (built) disposeTree(built.content);
        const ui = createWidgets();
        built = { key, ui, content: build(ui, key) };
        shape.add(built.content);
        view.targets = ui.targets;
        labels = [];
        built.content.traverse((part) => part instanceof Label && labels.push(part));
      }
      built.ui.sync();
      shape.update(seconds * 1000);
      // A label's width decides its line breaks, and those decide its height, so layout may take several passes.
      for (let pass = 0; pass < LAYOUT_PASSES && overlay.update(labels); pass++) shape.update(0);
    },
  };
  return view;
}
