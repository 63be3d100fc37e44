// Builds the package when another project installs it from git or from a folder. npm also runs this
// after an install in the checkout itself, which needs no build.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const project = process.env.npm_config_local_prefix ?? '.';

if (realpathSync(project) !== realpathSync('.')) {
  // The standard output is npm's own, which `--json` fills.
  const { status } = spawnSync('npm run build', { stdio: ['ignore', 2, 2], shell: true });
  process.exit(status ?? 1);
}
