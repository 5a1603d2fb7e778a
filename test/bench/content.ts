// How often a page's Markdown is its content and nothing else, beside Readability and Defuddle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startInstance } from '../support/command.ts';
import { makeFolder } from '../support/files.ts';
import { compareWords, readMarkdownWords, readTruth, readWords, stripHints } from './content-score.ts';
import { PEERS } from './extractors.ts';
import { installed, MANUALS, type Manual } from './manuals.ts';
import { heading, report } from './report.ts';
import { webPages } from './web-pages.ts';

const MOST_PAGES = 60;
// Defuddle takes minutes on a larger one.
const LARGEST_PAGE = 400_000;
const ONLY = new RegExp(process.env.BENCH_MANUAL ?? '', 'i');
const IS_DETAILED = process.env.BENCH_DETAIL !== undefined;

interface Case {
  path: string;
  truth: string[];
}

function readPages(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.html'),
  );
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

function pickCases(pages: Record<string, string>, manual: Manual, isStripped: boolean): Case[] {
  const paths = Object.keys(pages).filter(
    (path) => pages[path].length < LARGEST_PAGE && (manual.pages?.test(path) ?? true),
  );
  const step = Math.max(paths.length / MOST_PAGES, 1);
  const picked = Array.from(
    { length: Math.min(paths.length, MOST_PAGES) },
    (_, index) => paths[Math.floor(index * step)],
  );
  return picked
    .map((path) => ({ path, truth: readTruth(pages[path], manual, isStripped) }))
    .filter(({ truth }) => truth.length > 0);
}

async function scoreOurs(pages: Record<string, string>, cases: Case[]): Promise<number> {
  const server = await startInstance([makeFolder(pages), '--data', makeFolder()]);
  let clean = 0;
  for (const { path, truth } of cases) {
    const markdown = await server.text(`/${encodeURI(path).replace(/\.html$/, '.md')}`);
    const words = await readMarkdownWords(markdown);
    const { isClean, extra, missing } = compareWords(words, truth);
    if (isClean) clean++;
    else if (IS_DETAILED)
      console.log(
        `    ${path} (${truth.length})\n      + ${extra.slice(0, 25).join(' ')}\n      - ${missing.slice(0, 25).join(' ')}`,
      );
  }
  await server.stop();
  return (100 * clean) / cases.length;
}

/** A peer gives the title apart from the content, so it counts as clean with or without it. */
async function scorePeer(extract, pages: Record<string, string>, cases: Case[]): Promise<number> {
  let clean = 0;
  for (const { path, truth } of cases) {
    const result = await extract(pages[path]);
    const words = readWords(result.content ?? '');
    const titled = [...readWords(result.title ?? ''), ...words];
    if (compareWords(words, truth).isClean || compareWords(titled, truth).isClean) clean++;
  }
  return (100 * clean) / cases.length;
}

/** `checkout` is a folder that holds the WCXB data set. */
export async function content(checkout?: string): Promise<void> {
  if (checkout) await webPages(checkout);
  else
    console.log(
      '\nFor the scores on web pages, add the folder of a WCXB checkout: npm run bench -- content DIR',
    );
  heading('Pages whose output is clean: 97% of its words are content, and it has 97% of the content');
  for (const manual of installed(MANUALS.filter(({ name }) => ONLY.test(name)))) {
    const pages = readPages(manual.folder);
    const stripped = Object.fromEntries(
      Object.entries(pages).map(([path, html]) => [path, stripHints(html)]),
    );
    for (const [form, site] of Object.entries({ 'as it is': pages, 'stripped of hints': stripped })) {
      const cases = pickCases(pages, manual, site === stripped);
      heading(`${manual.name}${manual.isHeldOut ? ', held out' : ''}, ${form}: ${cases.length} pages`);
      report('Variorum', await scoreOurs(site, cases), '%', { atLeast: 90 });
      if (IS_DETAILED) continue;
      for (const [name, extract] of Object.entries(PEERS))
        report(name, await scorePeer(extract, site, cases), '%');
    }
  }
}
