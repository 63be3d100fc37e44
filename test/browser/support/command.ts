import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';

/** Starts a server's command line, and resolves to its output once that matches `ready`. It ends with the test. */
export function startCommand(command, ready, options = {}) {
  const { NODE_ENV: _mode, VITEST: _runner, ...env } = process.env;
  const windows = process.platform === 'win32';
  const child = spawn(command, { shell: true, detached: !windows, env, ...options });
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
