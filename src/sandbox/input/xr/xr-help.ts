import type { XrButton } from './xr-layout.js';
import { assignRoles, mainSide } from './xr-roles.js';
import type { XrSource } from './xr-source.js';
import type { StickOptions } from './xr-sticks.js';

export const HELP_TOPICS = [
  'Move',
  'Turn',
  'Teleport',
  'Jump',
  'Crouch',
  'Pick up',
  'Panel',
  'Use tool',
  'Reload',
  'Sprint',
  'Flashlight',
] as const;

export type XrHelp = Record<(typeof HELP_TOPICS)[number], string>;

const IN_PANEL = 'in the panel';

function withSide({ handedness }: XrSource, control: string): string {
  return handedness === 'none' ? control : `${handedness} ${control}`;
}

/** What the user does to select. A Vision Pro may list no source at all between pinches. */
function selectName(source: XrSource | undefined): string {
  if (!source || source.kind === 'hand') return 'pinch';
  if (source.gamepad?.mapping === 'xr-standard') return 'trigger';
  return source.hasStick ? 'touchpad press' : 'button';
}

/** How to do each thing with the sources there are, in the names of their own controls. */
export function describeControls(
  sources: readonly XrSource[],
  { leftHanded, locomotion }: Readonly<Pick<StickOptions, 'leftHanded' | 'locomotion'>>,
): XrHelp {
  const lasting = sources.filter(({ kind }) => kind !== 'transient');
  const { main, off, crouch, flashlight, panel, opener } = assignRoles(
    lasting.filter(({ kind }) => kind === 'controller'),
    leftHanded,
  );
  const pointer = lasting.find(({ handedness }) => handedness === mainSide(leftHanded)) ?? lasting[0];
  const select = selectName(pointer);
  const pointAt = (target: string): string => `hold the ${select}, point at ${target}, let go`;
  const isHand = pointer?.kind === 'hand' && !pointer.selectsByGaze;
  const help: XrHelp = {
    Move: 'teleport',
    Turn: pointAt('a side arrow'),
    Teleport: pointAt('the floor'),
    Jump: pointAt('the up arrow'),
    Crouch: pointAt('the down arrow'),
    'Pick up': isHand ? 'pinch it, let go to throw' : `point at it and hold the ${select}, let go to throw`,
    Panel: 'select Menu, below your view',
    'Use tool': pointer ? withSide(pointer, select) : `${mainSide(leftHanded)} pinch`,
    Reload: IN_PANEL,
    Sprint: 'not on this device',
    Flashlight: IN_PANEL,
  };
  if (pointer?.kind === 'controller' && pointer.layout.squeeze) help['Pick up'] = 'squeeze, let go to throw';

  const stickOf = (source: XrSource): string => withSide(source, source.layout.stick?.name ?? '');
  function pressOf(source: XrSource, button: XrButton): string {
    const { click, stick } = source.layout;
    if (button !== click) return withSide(source, button.name);
    if (stick?.name === 'touchpad') return `${withSide(source, button.name)}, in the middle`;
    return withSide(source, button.name) + (source === off ? ', standing still' : '');
  }

  if (main) {
    const walker = off ?? main;
    const { lower } = main.layout;
    const { click, stick } = walker.layout;
    help.Turn = `${stickOf(main)} sideways`;
    if (off || locomotion === 'teleport') {
      help.Teleport = `${stickOf(main)} forward, let go`;
      help.Reload = `${stickOf(main)} back`;
    }
    if (locomotion === 'teleport') help.Sprint = 'not while Moving is teleport only';
    else {
      help.Move = off ? stickOf(off) : `${stickOf(main)} forward and back`;
      if (click && (off || click !== lower || stick?.name === 'touchpad'))
        help.Sprint = `${withSide(walker, click.name)}, while moving`;
    }
    if (lower) {
      help.Jump = pressOf(main, lower);
      help.Crouch = crouch ? pressOf(main, crouch) : `hold the ${help.Jump}`;
    }
    if (off && flashlight) help.Flashlight = pressOf(off, flashlight);
    if (opener && panel) help.Panel = pressOf(opener, panel);
  }
  for (const topic of HELP_TOPICS) help[topic] = help[topic].replace(/^./, (first) => first.toUpperCase());
  return help;
}
