import { createSessionManager } from '../../../src/library/entries/xr.js';
import { createLoop } from '../../../src/sandbox/loop/loop.js';
import { createFakeXr } from './fake-xr.js';

const EVENTS = 'support request failure start focusgained focuslost hidden recentre end'.split(' ');

/** A manager on a fake headset, driving the real loop as an app would. */
export function createRig(device = {}, options = {}) {
  const xr = createFakeXr(device);
  const manager = createSessionManager({ xr, attach: async () => xr.device.wait('attach'), ...options });
  const loop = createLoop({ tickRate: manager.rate });
  const log = [];
  let now = 0;
  let ticks = 0;
  loop.add({ name: 'world', tick: () => ticks++ });
  for (const name of EVENTS) manager.on(name, () => log.push(name));
  manager.on('pause', (paused) => Object.assign(loop, { paused }));
  manager.on('rate', (tickRate) => Object.assign(loop, { tickRate }));

  /** Runs frames of equal length, and returns how many ticks the world got. */
  function run(frames, seconds) {
    ticks = 0;
    for (let i = 0; i < frames; i++) {
      now += seconds;
      manager.frame(now);
      loop.frame(now);
    }
    return ticks;
  }

  /** Holds up one step until the returned function is called. */
  function hold(step) {
    let release = () => {};
    const held = new Promise((resolve) => {
      release = resolve;
    });
    xr.device.wait = (name) => (name === step ? held : undefined);
    return () => release();
  }

  return { xr, manager, loop, log, run, hold };
}
