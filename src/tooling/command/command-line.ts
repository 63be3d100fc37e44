import { parseArgs } from 'node:util';
import { DEFAULT_PORT } from './listen.js';

const HIGHEST_PORT = 65_535;

export const USAGE = `Usage: footfall [level] [options]

Serves the Footfall sandbox to this computer alone.

  level              a .glb, a .gltf, a level file (.json) or a .zip. Default: the garden
  -p, --port <port>  0 takes any free port. Default: the first free one from ${DEFAULT_PORT}
  --allow <path>     also serves what the level names in this folder, or this very file whatever
                     it holds. Repeatable. Default: the level's folder and the working directory
  -v, --version      prints the version
  -h, --help         prints this`;

export interface Command {
  level?: string;
  port?: number;
  allow?: string[];
  help?: boolean;
  version?: boolean;
}

/** Reads the arguments of `npx footfall`, or throws an error that says what is wrong with them. */
export function parseCommand(args: string[]): Command {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        port: { type: 'string', short: 'p' },
        allow: { type: 'string', multiple: true },
        version: { type: 'boolean', short: 'v' },
        help: { type: 'boolean', short: 'h' },
      },
    });
    if (positionals.length > 1) {
      throw new Error(`expected one level, but got ${positionals.length}. Put a name with spaces in quotes.`);
    }
    return { ...values, level: positionals[0], port: readPort(values.port) };
  } catch (error) {
    throw new Error(`${(error as Error).message}\n\n${USAGE}`);
  }
}

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new Error(`--port takes a number from 0 to ${HIGHEST_PORT}, not "${text}".`);
}
