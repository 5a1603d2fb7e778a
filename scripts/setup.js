// Installs the dependencies when they are missing or older than the lockfile, so that
// `npm start` and `npm test` work on a fresh clone. An argument names another package's folder.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const [, , folder = '.'] = process.argv;
const modified = (path) => statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// An installation with --omit=dev leaves out the compiler.
const isWhole = folder !== '.' || modified('node_modules/typescript') > 0;
const isCurrent = isWhole && modified('node_modules/.package-lock.json') >= modified('package-lock.json');

if (!isCurrent) {
  console.log('Installing dependencies…');
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  process.exitCode = spawnSync(command, { cwd: folder, shell: true, stdio: 'inherit' }).status ?? 1;
}
