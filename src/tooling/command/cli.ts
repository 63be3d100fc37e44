#!/usr/bin/env node
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../../package.json' with { type: 'json' };
import { parseCommand, USAGE } from './command-line.js';
import { printable } from './printable.js';
import { serveSandbox } from './sandbox-server.js';

/** This file runs as lib/cli.js. */
const SITE_FOLDER = join(fileURLToPath(import.meta.url), '../../dist');

function warn(message: string): void {
  process.stderr.write(`footfall: ${printable(message)}\n`);
}

async function main(args: string[]): Promise<void> {
  const command = parseCommand(args);
  if (command.help) console.log(USAGE);
  else if (command.version) console.log(version);
  else if (command.bake) {
    // What the loaders have to say goes the way of our own warnings, and never among the results.
    console.warn = console.error = (...parts): void => warn(parts.join(' '));
    await (await import('./bake/run-bake.js')).runBake(command.bake, warn);
  } else {
    const { address } = await serveSandbox(SITE_FOLDER, { ...command, warn });
    console.log(`Footfall is at ${address}\nPress Ctrl+C to stop.`);
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  warn(error.message);
  process.exitCode = 1;
});
