// npm run bench, or some of it: npm run bench -- speed scale. A folder among the arguments is a data set for
// "content" or for "relevance".
import { statSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { findProgram } from '../support/tools.ts';
import { busy, large, upload } from './busy.ts';
import { content } from './content.ts';
import { crawl } from './crawl.ts';
import { editing } from './editing.ts';
import { exporting, largeExport } from './export.ts';
import { plugin } from './plugin.ts';
import { postgres } from './postgres.ts';
import { listCollections } from './question-sets.ts';
import { relevance } from './relevance.ts';
import { scale } from './scale.ts';
import { history, rules, speed, uncached } from './speed.ts';

const PARTS = {
  speed,
  history,
  rules,
  uncached,
  plugin,
  crawl,
  busy,
  large,
  postgres,
  upload,
  scale,
  content,
  relevance,
  editing,
  export: exporting,
  'large-export': largeExport,
};
const UNDER_LOAD = ['speed', 'history', 'rules', 'uncached', 'plugin', 'busy', 'large', 'postgres'];
const isFolder = (word: string) =>
  !(word in PARTS) && statSync(word, { throwIfNoEntry: false })?.isDirectory();
const folders = process.argv.slice(2).filter(isFolder);
const named = process.argv.slice(2).filter((word) => !folders.includes(word));
const collections = folders.find((folder) => listCollections(folder).length > 0);
const DATA_SETS = { relevance: collections, content: folders.find((folder) => folder !== collections) };
const wanted = named.length > 0 ? named : Object.keys(PARTS);
const unknown = wanted.find((name) => !(name in PARTS));
const canLoad = findProgram('wrk') && findProgram('taskset') && availableParallelism() >= 2;

if (unknown || process.platform !== 'linux') {
  console.error(
    unknown
      ? `"${unknown}" is neither a folder nor one of ${Object.keys(PARTS).join(', ')}.`
      : 'The benchmark needs Linux.',
  );
  process.exit(2);
}
console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const name of wanted) {
  if (canLoad || !UNDER_LOAD.includes(name)) await PARTS[name](DATA_SETS[name]);
  else console.log(`\n"${name}" is left out: it needs two cores, taskset and wrk. On Debian, install wrk.`);
}
