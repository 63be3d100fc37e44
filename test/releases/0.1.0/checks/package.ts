// The programs and the command, against the package as it is installed. See ../../README.md for `app`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const data = (path) => fileURLToPath(new URL(`../data/${path}`, import.meta.url));

export function checkPackage(app) {
  const readExport = (name) => JSON.parse(readFileSync(app.resolve(`footfall/${name}`), 'utf8'));
  const runCommand = (...args) => spawnSync(process.execPath, [app.bin(), ...args], { encoding: 'utf8' });

  /** Starts the command, and resolves to the address that it prints. It ends with the test. */
  function serve(...args) {
    const child = spawn(process.execPath, [app.bin(), ...args]);
    onTestFinished(() => void child.kill());
    return new Promise<URL>((resolve, reject) => {
      let output = '';
      child.stdout.on('data', (chunk) => {
        output += chunk;
        const address = /(http:\/\/127\.0\.0\.1:\d+\S*)\s/.exec(output)?.[1];
        if (address) resolve(new URL(address));
      });
      child.on('exit', () => reject(new Error(`The command ended early:\n${output}`)));
    });
  }

  test('the programs type-check', () => {
    expect(app.typeErrors()).toBe('');
  });

  test.each(['world', 'randomizer', 'session'])('the %s program runs', async (program) => {
    expect(await app.runInNode(program)).toMatch(/^done$/m);
  });

  test.each(['defaultBank', 'releasedBank', 'mixer'])('the audio program runs %s', async (name) => {
    expect(await app.runInPage('audio', name)).toBe('done');
  });

  test.each(['level', 'bank'])('the %s schema is exported', (format) => {
    expect(readExport(`schemas/${format}.schema.json`)).toHaveProperty('$schema');
  });

  test.each(['-v', '--version'])('footfall %s prints the version', (option) => {
    const { status, stdout } = runCommand(option);
    expect([status, stdout.trim()]).toEqual([0, readExport('package.json').version]);
  });

  test.each(['-h', '--help'])('footfall %s prints the usage', (option) => {
    const { status, stdout } = runCommand(option);
    expect([status, stdout]).toEqual([0, expect.stringContaining('--port')]);
  });

  test.each(['-p', '--port'])('footfall %s fails on a busy port', async (option) => {
    const busy = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void busy.close());
    await once(busy, 'listening');
    const port = String((busy.address() as { port: number }).port);
    const { status, stderr } = runCommand(option, port);
    expect([status, stderr]).toEqual([1, expect.stringContaining(port)]);
  });

  test('footfall fails on a missing level', () => {
    const { status, stderr } = runCommand(data('missing.glb'), '-p', '0');
    expect([status, stderr]).toEqual([1, expect.stringContaining('missing.glb')]);
  });

  test('footfall alone serves the sandbox, on a port from 3668', async () => {
    const address = await serve();
    expect(Number(address.port)).toBeGreaterThanOrEqual(3668);
    expect(Number(address.port)).toBeLessThan(3768);
    expect(await (await fetch(address)).text()).toContain('Footfall');
  });

  test.each(['yard.glb', 'yard/yard.gltf', 'export.zip'])('footfall %s serves that level', async (level) => {
    const served = await app.levelServedAt(await serve(data(level), '-p', '0'));
    expect(served.equals(readFileSync(data(level)))).toBe(true);
  });

  test('footfall opens a level file, with the model that it names', async () => {
    const page = await app.openSandbox((await serve(data('yard/yard.json'), '--port', '0')).href);
    const ground = await page.evaluate(() => footfall.world.surfaceAt({ x: -8, y: 0, z: 0 }));
    expect(ground.surface).toBe('moss');
  });
}
