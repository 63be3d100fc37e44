import { ORDER } from '../loop/order.js';
import type { Deps } from './context.js';

/** Drives the loop from the display's frames, at the session's rate and only while it has the focus. */
export function wireFrames(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'input' | 'places' | 'notices'>,
): void {
  const { loop, session, stage, input, places, notices } = sandbox;
  // Nothing moves behind the flat menu, so the picture is drawn only when it has changed.
  let stale = true;
  let loading = false;

  function resize(): void {
    stage.resize();
    stale = true;
  }

  loop.paused = session.paused;
  session.on('pause', (paused) => {
    loop.paused = paused;
    input.reset();
  });
  session.on('rate', (hertz) => {
    loop.tickRate = hertz;
  });
  session.on('end', resize);
  // A set-up that fails half way leaves the canvas at the headset's size, or at none.
  session.on('failure', resize);
  window.addEventListener('resize', resize);
  stage.renderer.domElement.addEventListener('webglcontextrestored', resize);
  stage.renderer.domElement.addEventListener('webglcontextlost', () => {
    notices.warn('The browser reset the graphics. If the picture does not come back, reload the page.');
  });
  places.on('progress', (progress) => {
    loading = progress !== null;
  });
  places.on('enter', ({ level }) => {
    stage.show(level.root, level.sky).catch(notices.error);
    stale = true;
  });

  // Devices are read through a pause too, so that a gamepad can end it.
  loop.add({ name: 'input', priority: ORDER.input, pause: 'always', begin: input.read });
  loop.add({
    name: 'world',
    priority: ORDER.world,
    tick(seconds) {
      if (!places.current) return;
      const { level, world } = places.current;
      level.motion.tick(world.time + seconds);
      world.step(seconds);
    },
    frame: (_seconds, alpha) => places.current?.level.motion.draw(alpha),
  });
  loop.add({
    name: 'render',
    priority: ORDER.render,
    pause: 'always',
    frame() {
      // A headset must be given a picture every frame, while a screen keeps its last.
      if (stage.preparing && !session.presenting) return;
      if (stale || !loop.paused || session.presenting) stage.render();
      stale = false;
    },
  });
  stage.renderer.setAnimationLoop((milliseconds) => {
    session.frame(milliseconds / 1000, loading);
    loop.frame(milliseconds / 1000);
  });
}
