// Thirty simulated minutes in each level, in tours of all three. An exception or a NaN ends it.
import { watchMemory } from '../../soak/memory.js';
import { createSoak, LEVELS } from '../../soak/soak.js';
import { printTable, printTarget } from '../support/report.js';

const SEED = process.env.FOOTFALL_SEED ?? 1;
const TOURS = 6;
const MINUTES_A_VISIT = 5;
/** Until then, code is being compiled and Rapier's memory is finding its high-water mark. */
const WARM_TOURS = 2;
const MOST_GROWTH_MEGABYTES = 2;

const readMemory = await watchMemory();
const soak = await createSoak(SEED);
const rows = [];
for (let tour = 1; tour <= TOURS; tour++) {
  for (const level of LEVELS) {
    await soak.open(level);
    soak.play(MINUTES_A_VISIT * 60);
  }
  rows.push({ 'minutes a level': tour * MINUTES_A_VISIT, ...(await readMemory()) });
  console.error(`Tour ${tour} of ${TOURS}`);
}
console.log(`Seed ${SEED}: no exception and no NaN. Megabytes after collection, at the end of each tour:\n`);
printTable(rows);
printTable([soak.counts]);
for (const kind of ['heap', 'buffers', 'rapier']) {
  const growth = rows.at(-1)[kind] - rows[WARM_TOURS - 1][kind];
  printTarget(`Growth of ${kind} after tour ${WARM_TOURS}, MB`, growth, MOST_GROWTH_MEGABYTES);
}
