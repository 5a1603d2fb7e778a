// Node 20's test runner expands no globs. Arguments narrow the run: `npm test -- site negotiation`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
// The site generators have packages and a command of their own: `npm run test:generators`.
const folders = readdirSync('test', { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'generators')
  .map((entry) => join('test', entry.name));
const files = folders
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => file.endsWith('.test.ts'))
  .filter((file) => wanted.length === 0 || wanted.some((part) => file.includes(part)))
  .sort();

if (files.length === 0) {
  console.error(`No test file matches ${wanted.join(' or ')}.`);
  process.exit(1);
}

const options = ['--test', '--test-reporter=spec', `--test-concurrency=${availableParallelism()}`];
const run = spawnSync(process.execPath, ['--import', 'tsx', ...options, ...files], { stdio: 'inherit' });
process.exitCode = run.status ?? 1;
