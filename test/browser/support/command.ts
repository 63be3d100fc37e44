import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';

/** The environment of a user's terminal, less what the test runner and the script that started it have added. */
export function userEnv() {
  const added = /^(NODE_ENV|VITEST|npm_config_local_prefix)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
}

/** Starts a server's command line, and resolves to its output once that matches `ready`. It ends with the test. */
export function startCommand(command, ready, options = {}) {
  const windows = process.platform === 'win32';
  const child = spawn(command, { shell: true, detached: !windows, env: userEnv(), ...options });
  onTestFinished(() => {
    if (child.exitCode !== null) return;
    if (windows) spawn('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    else process.kill(-child.pid);
  });
  return new Promise<string>((resolve, reject) => {
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += stripVTControlCharacters(String(chunk));
        if (ready.test(output)) resolve(output);
      });
    }
    child.on('exit', () => reject(new Error(`${command} ended early:\n${output}`)));
  });
}
