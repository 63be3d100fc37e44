import { MathUtils } from 'three';
import { ORDER } from '../loop/order.js';
import { headingOf } from '../player/heading.js';
import type { Deps } from '../shell/context.js';
import type { SizingControls } from './controls.js';
import { createScaleFigure, type ScaleFigure } from './scale-figure.js';
import { createSizing } from './sizing.js';
import { showSizingForm } from './sizing-form.js';
import { sizingPage } from './sizing-page.js';

/** Where the figure may stand, in degrees left of the view: clear of the menu, and of the panel. */
const FIGURE_DEGREES = { flat: [-10, 0, -25, -35, 10], headset: [-36, 36, -48, 48] };

/** Puts size, axis, start, flying and the figure for scale in both menus. */
export function wireSizing(
  sandbox: Deps<
    'loop' | 'session' | 'stage' | 'places' | 'project' | 'player' | 'unsaved' | 'notices' | 'panel'
  >,
): void {
  const { loop, session, stage, places, player, notices, panel } = sandbox;
  const sizing = createSizing(sandbox);
  let figure: ScaleFigure | undefined;
  /** The figure appears on a resize, unless the user has turned it off. */
  let isFigureRefused = false;
  let hasModel = false;
  let stale = false;

  const hasFigure = (): boolean => Boolean(figure?.object.parent);

  function showFigure(on: boolean): void {
    if (on && places.current) {
      figure ??= createScaleFigure();
      const ahead = headingOf(player.head.quaternion);
      const asides = FIGURE_DEGREES[session.presenting ? 'headset' : 'flat'];
      figure.stand(
        places.current,
        asides.map((degrees) => ahead + MathUtils.degToRad(degrees)),
      );
      stage.scene.add(figure.object);
    } else figure?.object.removeFromParent();
    refresh();
  }

  function refresh(): void {
    stale = true;
    drawForm();
    // New rows would take the slider from under a pointer, so they come only with another kind of level.
    if (hasModel === Boolean(sizing.fit)) return;
    hasModel = !hasModel;
    panel.refresh();
  }

  const controls: SizingControls = {
    sizing,
    player,
    flying: { get: () => player.flight.active, set: player.fly },
    figure: {
      get: hasFigure,
      set(on) {
        isFigureRefused = !on;
        showFigure(on);
      },
    },
  };
  const drawForm = showSizingForm(controls);
  drawForm();
  panel.add(sizingPage(controls));
  sizing.on('change', refresh);
  sizing.on('error', notices.error);
  sizing.on('preview', () => showFigure(!isFigureRefused));
  player.on('flight', refresh);
  player.on('restart', refresh);
  places.on('enter', ({ stayed }) => showFigure(stayed && hasFigure()));
  loop.add({
    name: 'sizing',
    priority: ORDER.render + 1,
    pause: 'always',
    frame() {
      // Behind the flat menu the picture is drawn only when asked for.
      if (stale && loop.paused && !session.presenting && !stage.preparing) stage.render();
      stale = false;
    },
  });
}
