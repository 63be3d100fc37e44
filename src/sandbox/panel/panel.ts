import { Container, type ContainerProperties, reversePainterSortStable } from '@pmndrs/uikit';
import { Group, MathUtils } from 'three';
import { CLAIM_ORDER } from '../input/xr/xr-claims.js';
import type { XrSources } from '../input/xr/xr-sources.js';
import type { Stage } from '../scenery/stage.js';
import { createBeams } from './beams.js';
import { BOARD_STYLE, buildBoard, type PanelActions } from './board.js';
import { type Berth, createFollower } from './follower.js';
import { createKit, discard, type Kit } from './kit.js';
import { Label } from './label.js';
import type { PanelModel } from './model.js';
import { buildOpener, OPENER_STYLE } from './opener.js';
import { createOverlay } from './overlay.js';
import { createPointing, type Face } from './pointing.js';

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

const berth = (metres: number, dip: number, slack: number): Berth => ({
  metres,
  dipRadians: MathUtils.degToRad(dip),
  slackRadians: MathUtils.degToRad(slack),
});
const BERTHS = { board: berth(1.2, 8, 65), message: berth(1, 16, 35), button: berth(1, 36, 35) };

const LAYOUT_PASSES = 3;

/** Draws the panel within the rig, and lets the sources work it. */
export function createPanel(
  { renderer, rig, camera }: Stage,
  sources: XrSources,
  model: PanelModel,
  actions: PanelActions,
): Panel {
  const mount = new Group();
  const follower = createFollower(mount, camera);
  const board = createFace('panel', BOARD_STYLE, (kit) => buildBoard(kit, model, actions));
  const opener = createFace('panel opener', OPENER_STYLE, (kit, message) =>
    buildOpener(kit, `${message}`, () => {
      model.open = true;
    }),
  );
  let shown: BuiltFace | undefined;
  const pointing = createPointing(() => shown);
  const beams = createBeams(pointing);

  function show(face: BuiltFace | undefined): void {
    if (face !== shown) {
      follower.reset();
      shown?.free();
    }
    shown = face;
    board.shape.visible = face === board;
    opener.shape.visible = face === opener;
    if (!face) beams.object.visible = false;
  }

  renderer.setTransparentSort(reversePainterSortStable);
  rig.add(mount.add(board.shape, opener.shape), beams.object);
  const { start, end, cancel } = pointing;
  sources.consume('select', { priority: CLAIM_ORDER.panel, start, end, cancel });
  show(undefined);
  return {
    bringAhead: follower.reset,
    hide: () => show(undefined),
    update(seconds, message) {
      const { open } = model;
      show(open ? board : message === null ? undefined : opener);
      if (!shown) return;
      follower.update(open ? BERTHS.board : message ? BERTHS.message : BERTHS.button, seconds);
      pointing.update(sources.list);
      shown.draw(open ? model.revision : message, seconds);
      beams.update(sources.list, open);
    },
  };
}

interface BuiltFace extends Face {
  /** Builds the content afresh when `key` is new. */
  draw(key: unknown, seconds: number): void;
  /** Frees what only a face on show needs. */
  free(): void;
}

function createFace(
  name: string,
  style: ContainerProperties,
  build: (kit: Kit, key: unknown) => Container,
): BuiltFace {
  const shape = new Container(style);
  shape.name = name;
  let built: { key: unknown; kit: Kit; content: Container } | undefined;
  let labels: Label[] = [];
  const overlay = createOverlay(shape);
  const face: BuiltFace = {
    shape,
    targets: [],
    free: overlay.free,
    draw(key, seconds) {
      if (!built || built.key !== key) {
        if (built) discard(built.content);
        const kit = createKit();
        built = { key, kit, content: build(kit, key) };
        shape.add(built.content);
        face.targets = kit.targets;
        labels = [];
        built.content.traverse((part) => part instanceof Label && labels.push(part));
      }
      built.kit.sync();
      shape.update(seconds * 1000);
      // A label's width settles its lines, and they its height.
      for (let pass = 0; pass < LAYOUT_PASSES && overlay.update(labels); pass++) shape.update(0);
    },
  };
  return face;
}
