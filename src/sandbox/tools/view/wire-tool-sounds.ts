import type { Vector3 } from 'three';
import type { SoundHandle } from '../../../library/entries/audio.js';
import { ORDER } from '../../loop/order.js';
import type { Deps } from '../../shell/context.js';
import { TOOLS } from '../definitions.js';
import { RELOAD_MOMENTS } from './pose.js';

const RELOAD_SOUNDS = Object.entries(RELOAD_MOMENTS);
/** A tool's use sounds under the tool's own name. */
const NAMES = [
  'equip',
  'dry',
  ...TOOLS.filter((tool) => tool.attack).map((tool) => tool.name),
  ...Object.keys(RELOAD_MOMENTS),
];
const MOST_CARRIED = 4;

/** Sounds the held tool from `position`, which its owner keeps up to date. */
export function wireToolSounds(
  { loop, sound, tools }: Deps<'loop' | 'tools' | 'sound'>,
  position: Vector3,
): void {
  /** The latest sounds move with the tool, or a runner would leave them behind. */
  const carried: SoundHandle[] = [];
  let loaded = false;
  let reloadSounds = 0;

  function play(name: string): void {
    const handle = sound.play(name, { position });
    if (handle && carried.push(handle) > MOST_CARRIED) carried.shift();
  }

  function begin(state: string): void {
    reloadSounds = 0;
    if (!tools.tool.attack) return;
    if (state === 'equip') play('equip');
    // A blade is heard on its way to the hit.
    else if (state === 'fire' && !tools.tool.ammunition) play(tools.tool.name);
  }

  tools.on('state', begin);
  tools.on('shot', () => {
    if (tools.tool.ammunition) play(tools.tool.name);
  });
  tools.on('dry', () => play('dry'));
  loop.add({
    name: 'tool sounds',
    priority: ORDER.toolView,
    frame() {
      if (!loaded && sound.audio) {
        loaded = true;
        for (const name of NAMES) void sound.audio.load(name);
      }
      for (const handle of carried) handle.setPosition(position);
      const next = tools.state === 'reload' && RELOAD_SOUNDS[reloadSounds];
      if (!next || tools.progress < next[1]) return;
      reloadSounds++;
      play(next[0]);
    },
  });
  begin(tools.state);
}
