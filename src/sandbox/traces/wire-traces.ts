import { FileError } from '../../library/entries/internal.js';
import type { Emulator } from '../headset/emulate.js';
import type { Deps } from '../shell/context.js';
import type { Replay } from './wire-replay.js';

/** Opens head traces. The code that replays them is fetched with the first. */
export function wireTraces(sandbox: Deps<'session' | 'places' | 'player'>, emulator?: Emulator): Replay {
  let loading: Promise<Replay> | undefined;
  return async (name, source) => {
    if (!emulator) {
      const cause = 'this is a head trace. To replay it, add ?emulate to the address and open it again.';
      throw new FileError(name, cause);
    }
    loading ??= import('./wire-replay.js').then(({ createReplay }) => createReplay(sandbox, emulator));
    await (await loading)(name, source);
  };
}
