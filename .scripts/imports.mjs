// The rules of dependency-cruiser. Which folder may import which is read from the manual's table.
import { readdirSync, readFileSync } from 'node:fs';

const MANUAL = 'docs/maintaining/architecture.md';
const PARTS = ['library', 'sandbox', 'tooling'];
/** | `part/folder` | its job | what it may import | */
const ROW = /^\| `(\w+)\/(\w+)` \|[^|]*\|([^|]*)\|$/gm;
const PACKAGES = { Rapier: '@dimforge/rapier3d-compat', Howler: 'howler' };

const rows = [...readFileSync(MANUAL, 'utf8').matchAll(ROW)].map(([, part, folder, allowed]) => ({
  part,
  folder,
  allowed: allowed.split(',').map((name) => name.trim()),
}));
for (const part of PARTS) {
  for (const folder of readdirSync(`src/${part}`)) {
    if (!rows.some((row) => row.part === part && row.folder === folder)) {
      throw new Error(`${MANUAL} has no row for src/${part}/${folder}.`);
    }
  }
}

const rule = (name, from, to) => ({ name, from, to, severity: 'error', comment: `See ${MANUAL}.` });

const folderRules = rows
  .filter(({ allowed }) => !allowed.includes('any'))
  .map(({ part, folder, allowed }) =>
    rule(
      `imports-of-${part}/${folder}`,
      { path: `^src/${part}/${folder}/`, pathNot: '^src/sandbox/.*/wire-[^/]*$' },
      { path: `^src/${part}/`, pathNot: `^src/${part}/(${[folder, ...allowed].join('|')})/` },
    ),
  );

const packageRules = Object.entries(PACKAGES).map(([name, id]) => {
  const users = rows.filter(({ allowed }) => allowed.includes(name));
  return rule(
    `importers-of-${name}`,
    { path: '^src/', pathNot: `^src/(${users.map(({ part, folder }) => `${part}/${folder}`).join('|')})/` },
    { path: `node_modules/${id}/` },
  );
});

export default {
  forbidden: [
    ...folderRules,
    ...packageRules,
    rule('library-stands-alone', { path: '^src/library/' }, { path: '^src/(sandbox|tooling)/' }),
    rule(
      'sandbox-uses-entry-points',
      { path: '^src/sandbox/' },
      { path: '^src/library/', pathNot: '^src/library/entries/' },
    ),
    rule('no-tooling-in-the-page', { path: '^src/sandbox/' }, { path: '^src/tooling/' }),
    rule(
      'library-is-what-ships',
      { path: '^src/library/entries/' },
      { path: '^src/library/', pathNot: '^src/library/entries/', reachable: false },
    ),
    rule('no-circles', {}, { circular: true }),
  ],
  options: {
    // Its default parser needs an older TypeScript. This one sees type-only imports too.
    parser: 'swc',
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'default'],
      extensions: ['.ts', '.js'],
    },
  },
};
