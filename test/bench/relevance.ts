import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeFolder } from '../support/files.ts';
import { seededRandom } from '../support/random.ts';
import {
  copyManual,
  dropLetter,
  INDEXED_MANUALS,
  readQueries,
  type IndexedManual,
  type IndexQuery,
} from './book-index.ts';
import { installed } from './manuals.ts';
import { questions } from './questions.ts';
import { heading, report } from './report.ts';
import { findFiles, startIndexed } from './searching.ts';

const QUERIES = 300;
/** Gives the files of the first three results. */
type Searcher = (text: string) => Promise<string[]>;

/** Its own browser code searches, and reads its index from the disk. */
async function openPagefind(folder: string): Promise<{ search: Searcher; seconds: number }> {
  const output = makeFolder({ 'package.json': '{ "type": "module" }' });
  const started = performance.now();
  const args = ['--site', folder, '--output-path', output, '--force-language', 'en', '--silent'];
  const run = spawnSync('node_modules/.bin/pagefind', args, { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(run.stderr);
  const seconds = (performance.now() - started) / 1000;
  const fetchFromNetwork = globalThis.fetch;
  globalThis.fetch = async (url, options) =>
    typeof url === 'string' && url.includes(output)
      ? new Response(readFileSync(url.slice(url.indexOf(output)).replace(/\?.*/, '')))
      : fetchFromNetwork(url, options);
  const pagefind = await import(pathToFileURL(join(output, 'pagefind.js')).href);
  await pagefind.options({ basePath: `${output}/`, baseUrl: '/' });
  const search: Searcher = async (text) => {
    const { results } = await pagefind.search(text);
    const pages = await Promise.all(results.slice(0, 3).map((result) => result.data()));
    return pages.map(({ raw_url: url }) => url.slice(1).replace(/(^|\/)$/, '$1index.html'));
  };
  return { search, seconds };
}

async function score(search: Searcher, queries: IndexQuery[]): Promise<{ first: number; three: number }> {
  const places = [];
  for (const { text, pages } of queries)
    places.push((await search(text)).findIndex((file) => pages.has(file)));
  const share = (found: number[]): number => (100 * found.length) / queries.length;
  return {
    first: share(places.filter((place) => place === 0)),
    three: share(places.filter((place) => place >= 0)),
  };
}

async function measure(manual: IndexedManual): Promise<void> {
  const queries = readQueries(manual, QUERIES);
  const random = seededRandom(1);
  const slips = queries
    .map((query) => ({ ...query, text: dropLetter(query.text, random) ?? '' }))
    .filter(({ text }) => text);
  heading(
    `Relevance: ${manual.name}, ${queries.length} terms${manual.isHeldOut ? ', held out' : ', tuned on'}`,
  );
  const folder = copyManual(manual);
  const started = performance.now();
  const server = await startIndexed(folder);
  const seconds = (performance.now() - started) / 1000;
  const search: Searcher = (text) => findFiles(server, text, 3);
  const [ours, oursSlipped] = [await score(search, queries), await score(search, slips)];
  await server.stop();
  const pagefind = await openPagefind(folder);
  const [theirs, theirsSlipped] = [
    await score(pagefind.search, queries),
    await score(pagefind.search, slips),
  ];
  rmSync(folder, { recursive: true });

  report('First', ours.first, '%', { atLeast: 75 });
  report('First, Pagefind', theirs.first, '%');
  report('Ahead of Pagefind by', ours.first - theirs.first, 'points', { atLeast: 10 });
  report('In the first three', ours.three, '%', { atLeast: 90 });
  report('In the first three, Pagefind', theirs.three, '%');
  report('With a letter missing, in the first three', oursSlipped.three, '%', { atLeast: 75 });
  report('With a letter missing, Pagefind', theirsSlipped.three, '%');
  report('From the start to a complete index', seconds, 's');
  report('The same against Pagefind', seconds / pagefind.seconds, 'times', { atMost: 1.5 });
}

/** `collections` is a folder of test collections, as question-sets.ts reads them. */
export async function relevance(collections: string | undefined): Promise<void> {
  await questions(collections);
  const wanted = INDEXED_MANUALS.filter(({ name }) => name.includes(process.env.BENCH_MANUAL ?? ''));
  for (const manual of installed(wanted)) await measure(manual);
}
