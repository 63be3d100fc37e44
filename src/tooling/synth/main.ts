import { parseOptions, USAGE } from './parse-options.js';
import { writeBank } from './write-bank.js';

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) {
    console.log(USAGE);
  } else {
    const sizes = await writeBank(options);
    const kilobytes = Math.round(sizes.reduce((sum, size) => sum + size, 0) / 1000);
    console.log(`Wrote ${sizes.length} clips (${kilobytes} kB) and bank.json to ${options.out}`);
  }
} catch (error) {
  console.error(`Could not generate the sounds: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
