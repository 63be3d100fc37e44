// Runs every benchmark, or those named on the command line, each in a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';

const SUFFIX = '.bench.ts';
const files = new Map(
  readdirSync('test/bench', { recursive: true })
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => [basename(file, SUFFIX), `test/bench/${file}`]),
);
const all = [...files.keys()];
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(' or ')}. There are: ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n## ${name}\n`);
  const args = ['--import', 'tsx', '--expose-gc', files.get(name)];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
