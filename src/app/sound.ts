import { Quaternion, Vector3 } from 'three';
import { createAudio, type FootstepAudio } from '../audio/index.js';
import { createSurfaceTable } from '../surfaces/table.js';
import { ORDER, type Sandbox } from './context.js';

/** Sounds the player's steps, and keeps the ears on the head. */
export function wireSound({ loop, session, stage, places, screen, notices }: Sandbox): void {
  const position = new Vector3();
  const orientation = new Quaternion();
  let table = createSurfaceTable();
  let audio: FootstepAudio | undefined;

  function connect(created: FootstepAudio): Promise<void> {
    audio = created;
    created.paused = session.paused;
    created.on('warning', notices.warn);
    session.on('pause', (paused) => {
      created.paused = paused;
    });
    // A start from a gamepad comes with no DOM event to unlock on.
    screen.on('start', created.unlock);
    session.on('start', () => session.session?.addEventListener('select', created.unlock));
    return created.preload();
  }

  const parentOf = (surface: string): string | undefined => table.lineage(surface)[1];
  createAudio({ bank: 'sounds/bank.json', parentOf }).then(connect).catch(notices.error);
  places.on('enter', ({ level, walker }) => {
    table = createSurfaceTable(level.surfaces);
    walker.on('footstep', (step) => audio?.playStep(step));
  });
  loop.add({
    name: 'ears',
    priority: ORDER.sound,
    pause: 'always',
    frame() {
      audio?.setListener(
        stage.camera.getWorldPosition(position),
        stage.camera.getWorldQuaternion(orientation),
      );
    },
  });
}
