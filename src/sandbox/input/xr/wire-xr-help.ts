import type { Deps } from '../../shell/context.js';
import { byId, element } from '../../ui/dom.js';
import { describeControls, HELP_TOPICS } from './xr-help.js';
import type { XrSource } from './xr-source.js';

/** Names the user's own buttons: in the panel, and on the start screen once a session has shown them. */
export function wireXrHelp(sandbox: Deps<'session' | 'sources' | 'settings' | 'panel'>): void {
  const { session, sources, settings, panel } = sandbox;
  const rows = HELP_TOPICS.map((label) => ({
    label,
    read: () => describeControls(sources.list, settings.values)[label],
  }));
  let lastSeen: readonly XrSource[] | undefined;

  function draw(): void {
    if (!lastSeen) return;
    const help = describeControls(lastSeen, settings.values);
    byId('headset-help').replaceChildren(
      ...HELP_TOPICS.flatMap((topic) => [element('dt', {}, topic), element('dd', {}, help[topic])]),
    );
  }

  panel.add({ title: 'Help', rows: () => rows });
  sources.on('added', () => {
    // A tap on a phone's screen says nothing of a headset.
    if (session.mode !== 'immersive-ar') lastSeen = sources.list;
  });
  session.on('end', draw);
  settings.on('leftHanded', draw);
  settings.on('locomotion', draw);
}
