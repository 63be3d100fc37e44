// Builds the package when another project installs it from git or from a folder. This also runs after an install in
// the checkout itself, which needs no build. pnpm and Yarn 2 or later install in their clone, and then run `prepack`.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

// npm names the project that asked. Yarn 1 names only the folder in which it was run.
const project = process.env.npm_config_local_prefix ?? process.env.INIT_CWD ?? '.';

if (realpathSync(project) !== realpathSync('.')) {
  // The standard output is npm's own, which `--json` fills.
  const { status } = spawnSync('npm run build', { stdio: ['ignore', 2, 2], shell: true });
  process.exit(status ?? 1);
}
