// Installs the dependencies when they are missing or the lock file has moved on. Needs only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([path, locked]) {
  // Optional packages are other platforms' binaries.
  if (path === '' || locked.optional) return true;
  const manifest = `${path}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === locked.version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing dependencies…');
  // The flags of the command that led here, such as `npm pack --dry-run`, are inherited.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-dry-run --no-global', {
    cwd: fileURLToPath(root),
    stdio: 'inherit',
    shell: true,
  });
  process.exit(status ?? 1);
}
