import type { Deps } from '../shell/context.js';

/** Sounds a level's designs. The code for that is not fetched until a level has one. */
export function wireDesigns(sandbox: Deps<'project' | 'sound' | 'notices'>): void {
  const { project, notices } = sandbox;
  const stop = project.on('change', () => {
    if (!project.level?.designs) return;
    stop();
    import('./wire-designed-sounds.js').then(
      ({ openDesignedSounds }) => openDesignedSounds(sandbox),
      () => notices.warn('The designed surfaces could not be loaded, so they sound as their bases.'),
    );
  });
}
