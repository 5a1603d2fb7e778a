// Node 20's test runner expands no globs. Arguments narrow the run: `npm test -- site negotiation`.
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { compile, compiledPath } from './runner/compile.js';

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

await compile([...files, 'test/runner/lane.ts']);
const paths = JSON.stringify(Object.fromEntries(files.map((file) => [file, compiledPath(file)])));
const lanes = Array.from({ length: Math.min(files.length, availableParallelism() + 1) }, (_, index) =>
  compiledPath(`lane-${index + 1}.js`),
);
for (const lane of lanes)
  writeFileSync(lane, `import { runLane } from './test/runner/lane.js';\nawait runLane(${paths});\n`);

const options = [
  '--enable-source-maps',
  '--test',
  '--test-reporter=spec',
  `--test-concurrency=${lanes.length}`,
];
const run = spawnSync(process.execPath, [...options, ...lanes], { stdio: 'inherit' });
process.exitCode = run.status ?? 1;
