import { parseArgs } from 'node:util';
import { DEFAULT_PORT } from './listen.js';

const HIGHEST_PORT = 65_535;

export const USAGE = `Usage: footfall [level] [options]
       footfall bake <level> [-o <out.glb>] [--json] [--allow <path>]

Serves the Footfall sandbox to this computer alone.

  level              a .glb, a .gltf, a level file (.json) or a .zip. Default: the garden
  -p, --port <port>  0 takes any free port. Default: the first free one from ${DEFAULT_PORT}
  --allow <path>     also serves what the level names in this folder, or this very file whatever
                     it holds. Repeatable. Default: the level's folder and the working directory
  -v, --version      prints the version
  -h, --help         prints this

With bake, writes every floor's surface into a copy of the level's model, and lists the floors.

  -o, --output <out.glb>  Default: the level's name, ending in .tagged.glb
  --json                  prints the list as JSON
  --allow <path>          also reads what the level names there, as above`;

export interface BakeCommand {
  input: string;
  output?: string;
  json?: boolean;
  allow?: string[];
}

export interface Command {
  level?: string;
  port?: number;
  allow?: string[];
  help?: boolean;
  version?: boolean;
  bake?: BakeCommand;
}

const SHARED = {
  allow: { type: 'string', multiple: true },
  version: { type: 'boolean', short: 'v' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Reads the arguments of `npx footfall`, or throws an error that says what is wrong with them. */
export function parseCommand(args: string[]): Command {
  try {
    return args[0] === 'bake' ? parseBake(args.slice(1)) : parseServe(args);
  } catch (error) {
    throw new Error(`${(error as Error).message}\n\n${USAGE}`);
  }
}

function parseServe(args: string[]): Command {
  const options = { ...SHARED, port: { type: 'string', short: 'p' } } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  return { ...values, level: onlyLevel(positionals), port: readPort(values.port) };
}

function parseBake(args: string[]): Command {
  const options = { ...SHARED, output: { type: 'string', short: 'o' }, json: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const { help, version, ...others } = values;
  if (help || version) return { help, version };
  const input = onlyLevel(positionals);
  if (!input) throw new Error('bake needs a model or a level file.');
  return { bake: { input, ...others } };
}

function onlyLevel(positionals: string[]): string | undefined {
  if (positionals.length <= 1) return positionals[0];
  throw new Error(`expected one level, but got ${positionals.length}. Put a name with spaces in quotes.`);
}

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new Error(`--port takes a number from 0 to ${HIGHEST_PORT}, not "${text}".`);
}
