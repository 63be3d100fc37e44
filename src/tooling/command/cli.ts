#!/usr/bin/env node
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../../package.json' with { type: 'json' };
import { parseCommand, USAGE } from './command-line.js';
import { serveSandbox } from './sandbox-server.js';

/** This file runs as lib/cli.js. */
const SITE_FOLDER = join(fileURLToPath(import.meta.url), '../../dist');

/** Messages quote names from the level, whose control characters a terminal would obey. */
function warn(message: string): void {
  console.warn(`footfall: ${message.replace(/(?!\n)\p{Cc}/gu, '?')}`);
}

async function main(args: string[]): Promise<void> {
  const command = parseCommand(args);
  if (command.help) console.log(USAGE);
  else if (command.version) console.log(version);
  else {
    const { address } = await serveSandbox(SITE_FOLDER, { ...command, warn });
    console.log(`Footfall is at ${address}\nPress Ctrl+C to stop.`);
  }
}

// With a top-level await anywhere, the library's build would give each clip a file of its own.
main(process.argv.slice(2)).catch((error: Error) => {
  warn(error.message);
  process.exitCode = 1;
});
