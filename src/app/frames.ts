import { ORDER, type Sandbox } from './context.js';

/** Drives the loop from the display's frames, at the session's rate and only while it has the focus. */
export function wireFrames({ loop, session, stage, input, places }: Sandbox): void {
  // Nothing moves behind the flat menu, so the picture is drawn only when it has changed.
  let stale = true;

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
  window.addEventListener('resize', resize);
  stage.renderer.domElement.addEventListener('webglcontextrestored', resize);
  places.on('enter', ({ level }) => {
    stage.show(level.root, level.sky);
    stale = true;
  });

  // Devices are read through a pause too, so that a gamepad can end it.
  loop.add({ name: 'input', priority: ORDER.input, pause: 'always', begin: input.read });
  loop.add({ name: 'world', priority: ORDER.world, tick: (seconds) => places.current?.world.step(seconds) });
  loop.add({
    name: 'render',
    priority: ORDER.render,
    pause: 'always',
    frame() {
      if (stale || !loop.paused || session.presenting) stage.render();
      stale = false;
    },
  });
  stage.renderer.setAnimationLoop((milliseconds) => {
    session.frame(milliseconds / 1000);
    loop.frame(milliseconds / 1000);
  });
}
