import { type Form, foldName, type SoundKind, SURFACES } from '../../library/entries/internal.js';
import { createAudition } from '../board/audition.js';
import { boardForm } from '../board/board-form.js';
import { designerForm } from '../designer/designer-form.js';
import { wireDesigner } from '../designer/wire-designer.js';
import type { Deps } from '../shell/context.js';

export interface SoundsTab {
  form: Form;
  /** The built-in surfaces, then those of the level and the bank. */
  surfaces(): string[];
  /** It sounds through a pause too. */
  play(surface: string, kind?: SoundKind): void;
  /** Puts the mixer and the player's steps back as they were. */
  close(): void;
}

/** The editor's Sounds tab: the user's recordings, the sound board and the designer. */
export function wireSoundsTab(
  sandbox: Deps<'session' | 'places' | 'project' | 'settings' | 'sound' | 'unsaved' | 'notices'>,
  recordings: Form,
  onDesignSaved: (surface: string) => void,
): SoundsTab {
  const { session, places, project, settings, sound, notices } = sandbox;
  const audition = createAudition({
    audio: () => sound.audio,
    isPaused: () => session.paused,
    isMuted: (bus) => settings.values[`${bus}Muted`],
  });
  const play = (surface: string, kind: SoundKind = 'walk'): void =>
    void audition.play(surface, kind).catch(notices.error);
  const namesIn = (record: object | undefined): string[] => Object.keys(record ?? {}).map(foldName);

  function surfaces(): string[] {
    const { level, bank } = project;
    return [...new Set([...SURFACES, ...[level?.surfaces, level?.designs, bank?.surfaces].flatMap(namesIn)])];
  }

  const designer = wireDesigner(sandbox, { surfaces, play, onSaved: onDesignSaved });
  const design = designerForm(designer);
  const board = boardForm({
    project,
    surfaces,
    play,
    isDesigned: (surface) => namesIn(project.level?.designs).includes(surface),
    options: () => places.current?.level.surfaces,
    onError: notices.error,
  });
  session.on('pause', audition.end);

  return {
    surfaces,
    play,
    form: () => [
      { section: 'Recordings', rows: recordings },
      { section: 'Sound board', rows: board, open: true },
      { section: 'Surface designer', rows: design },
    ],
    close() {
      designer.setTrial(false);
      audition.end();
    },
  };
}
