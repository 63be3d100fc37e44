import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 60_000;
/** Runs a program, and ends its whole process group once stdin closes: so also when the test runner is killed. */
const TETHER = 'exec 3<&0; (read _ <&3; kill 0) >/dev/null 2>&1 & exec "$@" 3<&-';

export const DESKTOP_PROGRAMS = ['Xvfb', 'pulseaudio'];

export const findProgram = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** Asks until the answer is truthy, and returns it. */
export async function waitFor(ask, describe, polling = 50) {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(polling);
  }
  throw new Error(`Gave up waiting for ${describe()}`);
}

/** A screen, a sound card and a home folder of the tests' own, and the programs that run there. */
export function createDesktop() {
  const home = mkdtempSync(join(tmpdir(), 'footfall-desktop-'));
  const speakers = join(home, 'pulse.socket');
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    TMPDIR: home,
    XDG_RUNTIME_DIR: home,
    LANG: 'C.UTF-8',
    PULSE_SERVER: `unix:${speakers}`,
    LIBGL_ALWAYS_SOFTWARE: '1',
    // Otherwise GTK starts a message bus and its services, which outlive the browser.
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    NO_AT_BRIDGE: '1',
  };
  const stoppers = [];

  /** Starts a program, and waits until `isReady` makes something of what it has printed. */
  function run(command, args, isReady) {
    const child = spawn('sh', ['-c', TETHER, 'sh', command, ...args], { env, detached: true });
    const exited = new Promise((done) => child.on('exit', done));
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        printed += text;
      });
    }
    stoppers.unshift(() => child.stdin.destroy() && exited);
    const ask = () => {
      if (child.exitCode !== null || child.signalCode) throw new Error(`${command} stopped:\n${printed}`);
      return isReady(printed);
    };
    return waitFor(ask, () => `${command} to start:\n${printed}`);
  }

  return {
    env,
    run,
    async start() {
      const screen = ['-displayfd', '1', '-screen', '0', '800x600x24', '-nolisten', 'tcp'];
      env.DISPLAY = `:${await run('Xvfb', screen, (printed) => /^(\d+)\n/m.exec(printed)?.[1])}`;
      const modules = ['module-null-sink', `module-native-protocol-unix socket=${speakers}`];
      const options = ['-n', '--daemonize=no', '--exit-idle-time=-1', '--use-pid-file=no'];
      await run('pulseaudio', [...options, ...modules.map((module) => `--load=${module}`)], () =>
        existsSync(speakers),
      );
    },
    async stop() {
      for (const stop of stoppers) await stop();
      rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
