import type { Footstep, Walker } from '../../../library/entries/index.js';
import { createPathFollower } from '../../level/format/path.js';
import { ORDER } from '../../loop/order.js';
import type { LoadedPlace } from '../../places/places.js';
import type { Deps } from '../../shell/context.js';
import { ambienceCaption, otherStepsCaption, ownStepCaption, soundCaption } from './caption-text.js';
import { createCaptionDisplay } from './display.js';
import { type Caption, createCaptionLines } from './lines.js';

/** How often the other walkers and the ambience are polled. */
const POLL_SECONDS = 0.5;

/** Puts sounds into words while the setting is on, whether or not they can be heard. */
export function wireCaptions(
  sandbox: Deps<'loop' | 'session' | 'stage' | 'places' | 'player' | 'settings' | 'sound'>,
): void {
  const { loop, session, stage, places, player, settings, sound } = sandbox;
  const { head } = player;
  const lines = createCaptionLines();
  const display = createCaptionDisplay(stage.camera);
  const isOn = (): boolean => settings.values.captions && !session.paused;
  /** Each other walker's last step since the poll before. */
  const latest = new Map<Walker, Footstep>();
  let shown = lines.shown;
  let sincePoll = 0;
  let poll: (() => void) | undefined;

  function hear(caption: Caption | undefined): void {
    if (caption) lines.hear(caption);
  }

  function listenTo({ level, world }: LoadedPlace): () => void {
    const loops = level.emitters
      .filter(({ volume }) => volume > 0)
      .map((emitter) => ({ emitter, follower: emitter.path && createPathFollower(emitter.path) }));
    return () => {
      hear(otherStepsCaption([...latest.values()], head));
      latest.clear();
      for (const { emitter, follower } of loops) {
        follower?.seek(world.time);
        hear(ambienceCaption(emitter.sound, follower?.position ?? emitter.position, head));
      }
    };
  }

  places.on('enter', (place) => {
    lines.clear();
    latest.clear();
    poll = listenTo(place);
  });
  places.on('footstep', ({ step, walker, own }) => {
    if (!isOn()) return;
    if (own) hear(ownStepCaption(step));
    else latest.set(walker, step);
  });
  sound.on('play', ({ name, position }) => {
    if (isOn()) hear(soundCaption(name, position, head));
  });
  settings.on('captions', lines.clear);
  for (const name of ['pause', 'start', 'end'] as const) session.on(name, lines.clear);
  loop.add({
    name: 'captions',
    priority: ORDER.panel,
    pause: 'always',
    frame(seconds) {
      if (isOn()) {
        lines.advance(seconds);
        sincePoll += seconds;
        if (sincePoll >= POLL_SECONDS) poll?.();
        sincePoll %= POLL_SECONDS;
      }
      if (shown !== lines.shown) display(lines.shown, session.presenting);
      shown = lines.shown;
    },
  });
}
