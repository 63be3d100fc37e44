import { Ray } from 'three';
import type { FloorEditor } from '../../../library/entries/internal.js';
import { CLAIM_ORDER } from '../../input/xr/xr-claims.js';
import { mainSide } from '../../input/xr/xr-roles.js';
import type { XrSource } from '../../input/xr/xr-source.js';
import type { Deps } from '../../shell/context.js';
import { createFloorCard } from './floor-card.js';
import { createPaintSign } from './paint-sign.js';

export interface EditorRays {
  /** Call it each frame in a headset. */
  update(seconds: number): void;
  dispose(): void;
}

const PULSE = { strength: 0.5, seconds: 0.03 };

/**
 * In a headset, a ray past the panel names floors and selects them. The brush works with the panel closed too.
 *
 * @param isShown whether the panel is open at the Floors view
 */
export function wireRays(
  {
    session,
    stage,
    sources,
    player,
    settings,
    panel,
  }: Deps<'session' | 'stage' | 'sources' | 'player' | 'settings' | 'panel'>,
  editor: FloorEditor,
  isShown: () => boolean,
): EditorRays {
  const { painter, model } = editor;
  const card = createFloorCard();
  const sign = createPaintSign(stage.camera);
  let selecting: XrSource | undefined;
  let { revision } = panel;
  const isPainting = (): boolean => editor.tool === 'paint';
  const isActive = (): boolean => session.presenting && (isPainting() || isShown());
  stage.scene.add(card.object);

  /** The source that last selected, or else the main hand. */
  function pointer(): XrSource | undefined {
    const tracked = sources.list.filter((each) => each.tracked);
    const main = mainSide(settings.values.leftHanded);
    return (
      tracked.find((each) => each === selecting) ??
      tracked.find((each) => each.handedness === main) ??
      tracked[0]
    );
  }

  function aim(source: XrSource | undefined): void {
    source?.ray.updateWorldMatrix(true, false);
    editor.point(source && new Ray().applyMatrix4(source.ray.matrixWorld));
  }

  const withdraw = sources.consume('select', {
    priority: CLAIM_ORDER.editor,
    start(source) {
      if (!isActive()) return false;
      selecting = source;
      aim(source);
      if (isPainting()) painter.paintAt(editor.pointed?.spot);
      // With nothing there, the select is left to move the player.
      return editor.pointed !== undefined;
    },
    end(source) {
      source.pulse(PULSE.strength, PULSE.seconds);
      if (isPainting()) return painter.lift();
      aim(source);
      if (!editor.pointed) return;
      editor.host.play(editor.pointed.floor.surface);
      void editor.select(editor.pointed);
    },
    cancel: painter.cancel,
  });

  return {
    update(seconds) {
      // A row that has gone cannot say that it was left.
      if (revision !== panel.revision || !isShown()) editor.light(undefined);
      ({ revision } = panel);
      const source = isActive() ? pointer() : undefined;
      const isOnPanel = source && panel.open && panel.pointers.includes(source);
      aim(isOnPanel && !painter.isDown ? undefined : source);
      const named = isPainting() ? undefined : editor.pointed;
      card.show(named, named && model.portraitOf(named.floor)?.picture, player.head.position);
      sign.show(isPainting() && !panel.open ? painter.surface : undefined, seconds);
    },
    dispose() {
      withdraw();
      card.dispose();
      sign.dispose();
    },
  };
}
