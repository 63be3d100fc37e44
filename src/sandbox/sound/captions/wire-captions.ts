import { createPathFollower } from '../../level/format/path.js';
import { ORDER } from '../../loop/order.js';
import type { LoadedPlace } from '../../places/places.js';
import type { Parts } from '../../shell/context.js';
import { ambienceCue, otherStepsCue, ownStepCue, soundCue } from './cues.js';
import { createCaptionDisplay } from './display.js';
import { type Cue, createCaptionLines } from './lines.js';

/** How often the other walkers and the ambience are listened for. */
const SURVEY_SECONDS = 0.5;

/** Puts sounds into words while the setting is on, whether or not they can be heard. */
export function wireCaptions({
  loop,
  session,
  stage,
  places,
  player: { head },
  settings,
  sound,
}: Parts<'loop' | 'session' | 'stage' | 'places' | 'player' | 'settings' | 'sound'>): void {
  const lines = createCaptionLines();
  const display = createCaptionDisplay(stage.camera);
  const isOn = (): boolean => settings.values.captions && !session.paused;
  let shown = lines.shown;
  let sinceSurvey = 0;
  let survey: (() => void) | undefined;

  function hear(cue: Cue | undefined): void {
    if (cue) lines.hear(cue);
  }

  function listenTo({ level, world, walker, crowd }: LoadedPlace): () => void {
    const latest = new Map<unknown, Parameters<typeof ownStepCue>[0]>();
    const loops = level.emitters
      .filter(({ volume }) => volume > 0)
      .map((emitter) => ({ emitter, follower: emitter.path && createPathFollower(emitter.path) }));
    walker.on('footstep', (step) => isOn() && hear(ownStepCue(step)));
    for (const other of crowd.patrols)
      other.walker.on('footstep', (step) => isOn() && latest.set(other, step));
    return () => {
      hear(otherStepsCue([...latest.values()], head));
      latest.clear();
      for (const { emitter, follower } of loops) {
        follower?.seek(world.time);
        hear(ambienceCue(emitter.sound, follower?.position ?? emitter.position, head));
      }
    };
  }

  places.on('enter', (place) => {
    lines.clear();
    survey = listenTo(place);
  });
  sound.on('play', ({ name, position }) => isOn() && hear(soundCue(name, position, head)));
  settings.on('captions', lines.clear);
  for (const name of ['pause', 'start', 'end'] as const) session.on(name, lines.clear);
  loop.add({
    name: 'captions',
    priority: ORDER.panel,
    pause: 'always',
    frame(seconds) {
      if (isOn()) {
        lines.advance(seconds);
        sinceSurvey += seconds;
        if (sinceSurvey >= SURVEY_SECONDS) survey?.();
        sinceSurvey %= SURVEY_SECONDS;
      }
      if (shown !== lines.shown) display(lines.shown, session.presenting);
      shown = lines.shown;
    },
  });
}
