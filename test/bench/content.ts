// How often a page's Markdown is its content and nothing else, beside Readability and Defuddle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readability } from '@mozilla/readability';
import { Defuddle } from 'defuddle/node';
import { marked } from 'marked';
import { startInstance } from '../support/command.ts';
import { makeFolder } from '../support/files.ts';
import { compareWords, readDocument, readTruth, readWords, stripHints } from './content-score.ts';
import { installed, MANUALS, type Manual } from './manuals.ts';
import { heading, report } from './report.ts';

const MOST_PAGES = 60;
// Defuddle takes minutes on a larger one.
const LARGEST_PAGE = 400_000;
const ONLY = new RegExp(process.env.BENCH_MANUAL ?? '', 'i');
const IS_DETAILED = process.env.BENCH_DETAIL !== undefined;

interface Case {
  path: string;
  truth: string[];
}

const offline = () => Promise.reject(new Error('The benchmark stays on this machine.'));

/** A peer gives the title apart from the content, so it counts as clean with or without it. */
const PEERS = {
  Readability: async (html: string) => new Readability(readDocument(html)).parse(),
  Defuddle: (html: string) =>
    Defuddle(readDocument(html), 'http://127.0.0.1/', { useAsync: false, fetch: offline }),
};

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
    const words = readWords(await marked.parse(markdown.replace(/^---\n[^]*?\n---\n/, '')));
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

async function scorePeer(extract, pages: Record<string, string>, cases: Case[]): Promise<number> {
  let clean = 0;
  for (const { path, truth } of cases) {
    const result = await extract(pages[path]).catch(() => undefined);
    const words = readWords(result?.content ?? '');
    const titled = [...readWords(result?.title ?? ''), ...words];
    if (compareWords(words, truth).isClean || compareWords(titled, truth).isClean) clean++;
  }
  return (100 * clean) / cases.length;
}

export async function content(): Promise<void> {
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
