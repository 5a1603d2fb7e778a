// Content and metadata of today's web pages, scored against the labels of WCXB, beside Readability and Defuddle.
import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { eventually } from '../support/eventually.ts';
import { serve, type TestServer } from '../support/server.ts';
import { compareWords, readMarkdownWords, readWords, stripHints, toWords } from './content-score.ts';
import { PEERS, type Extraction } from './extractors.ts';
import { heading } from './report.ts';

interface LabelledPage {
  html: string;
  type: string;
  isHeldOut: boolean;
  labels: { main_content: string; title?: string; author?: string; publish_date?: string };
}

interface Result {
  page: LabelledPage;
  words: string[];
  title?: string;
  author?: string;
  date?: string;
}

type Measure = (results: Result[]) => number;

/** A third of the sites, chosen by name, so that no site has pages on both sides. */
function isHeldOut(url: string | null, id: string): boolean {
  const site = URL.parse(url ?? '')?.hostname.replace(/^www\./, '') || id;
  return hash('sha1', site, 'buffer')[0] % 3 === 0;
}

function readPages(checkout: string): LabelledPage[] {
  const folder = [join(checkout, 'dev'), checkout].find((path) => existsSync(join(path, 'ground-truth')));
  if (!folder) throw new Error(`${checkout} is not a checkout of WCXB: it has no dev/ground-truth folder.`);
  return readdirSync(join(folder, 'ground-truth')).flatMap((name) => {
    const id = name.replace(/\.json$/, '');
    const file = join(folder, 'html', `${id}.html.gz`);
    if (!existsSync(file)) return [];
    const { url, ground_truth, _internal } = JSON.parse(
      readFileSync(join(folder, 'ground-truth', name), 'utf8'),
    );
    if (!ground_truth.main_content) return [];
    const html = gunzipSync(readFileSync(file)).toString();
    return { html, type: _internal?.page_type?.primary, isHeldOut: isHeldOut(url, id), labels: ground_truth };
  });
}

let pagesRead = 0;

/** The site has one page at a time, so that it has no neighbours. The data set's files are all UTF-8. */
async function readOurs(server: TestServer, page: LabelledPage, html: string): Promise<Result> {
  const id = `page${++pagesRead}`;
  server.write({ [`${id}.html`]: `\uFEFF${html}` });
  await eventually(async () => {
    assert.equal(await server.status(`/pages/page${pagesRead - 1}/metadata.json`), 404);
    assert.equal(await server.status(`/pages/${id}/metadata.json`), 200);
  });
  const { shortTitle, author, date } = await server.json(`/pages/${id}/metadata`);
  const words = await readMarkdownWords(await server.text(`/${id}.md`));
  server.remove(`${id}.html`);
  return { page, words, title: shortTitle, author, date };
}

function toResult(page: LabelledPage, { content, title, author, date }: Extraction): Result {
  return { page, words: readWords(content ?? ''), title, author, date };
}

function score(words: string[], label: string): { kept: number; f1: number } {
  const truth = toWords(label);
  const found = words.length - compareWords(words, truth).extra.length;
  return { kept: found / truth.length, f1: (2 * found) / (words.length + truth.length) };
}

/** The day as it is written, whatever its time zone. The peers do not always give ISO 8601. */
function toDay(date: string): string {
  const time = Date.parse(`${date} UTC`);
  return /^\d{4}-\d\d-\d\d/.exec(date)?.[0] ?? (time ? new Date(time).toISOString().slice(0, 10) : date);
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const scoreContent = ({ words, page }: Result) => score(words, page.labels.main_content);
const contentOf =
  (type?: string): Measure =>
  (results) =>
    mean(results.filter(({ page }) => !type || page.type === type).map((result) => scoreContent(result).f1));

const FIELDS = {
  title: { label: 'title', isRight: (given, label) => score(toWords(given), label).f1 >= 0.9 },
  author: { label: 'author', isRight: (given, label) => score(toWords(given), label).f1 >= 0.6 },
  date: { label: 'publish_date', isRight: (given, label) => toDay(given) === toDay(label) },
};

/** Over the pages that have this label. A page for which nothing is given is neither right nor wrong. */
function shareOf(field: keyof typeof FIELDS, verdict: 'right' | 'wrong'): Measure {
  const { label, isRight } = FIELDS[field];
  const judge = ({ page, [field]: given }: Result) =>
    given && (isRight(given, page.labels[label]) ? 'right' : 'wrong');
  return (results) =>
    mean(results.filter(({ page }) => page.labels[label]).map((result) => Number(judge(result) === verdict)));
}

const ROWS: [name: string, measure: Measure, target: string][] = [
  ['Content, all pages', contentOf(), '≥ 0.86'],
  ['Articles', contentOf('article'), '≥ 0.945'],
  ['Documentation', contentOf('documentation'), '≥ 0.945'],
  [
    'Share of the content kept',
    (results) => mean(results.map((result) => scoreContent(result).kept)),
    '≥ 0.94',
  ],
  ['Title', shareOf('title', 'right'), '≥ 0.78'],
  ['Author', shareOf('author', 'right'), '≥ 0.72'],
  ['Wrong author', shareOf('author', 'wrong'), ''],
  ['Date', shareOf('date', 'right'), '≥ 0.78'],
  ['Wrong date', shareOf('date', 'wrong'), '< 0.08'],
];

function judgeTarget(value: number, target: string): string {
  if (target === '') return '';
  const bound = Number(target.slice(2));
  return `${(target.startsWith('<') ? value < bound : value >= bound) ? 'met' : 'MISSED'} (${target})`;
}

function printTable(
  title: string,
  columns: Record<string, Result[]>,
  isIncluded: (page: LabelledPage) => boolean,
) {
  const chosen = Object.values(columns).map((results) => results.filter(({ page }) => isIncluded(page)));
  const print = (name: string, cells: string[], verdict = '') =>
    console.log(`  ${name.padEnd(26)}${cells.map((cell) => cell.padStart(13)).join('')}  ${verdict}`);
  heading(`${title}: ${chosen[0].length} pages`);
  print('', Object.keys(columns));
  for (const [name, measure, target] of ROWS) {
    const values = chosen.map(measure);
    const cells = values.map((value) => value.toFixed(3));
    print(name, cells, judgeTarget(values[0], target));
  }
}

export async function webPages(checkout: string): Promise<void> {
  const columns: Record<string, Result[]> = { Variorum: [], 'No hints': [], Readability: [], Defuddle: [] };
  const pages = readPages(checkout);
  // A folder with nothing in it counts as missing.
  const server = await serve({ 'about.txt': 'Pages come and go.' });
  for (const page of pages) {
    columns.Variorum.push(await readOurs(server, page, page.html));
    columns['No hints'].push(await readOurs(server, page, stripHints(page.html)));
    for (const [name, extract] of Object.entries(PEERS))
      columns[name].push(toResult(page, await extract(page.html)));
  }
  await server.close();
  heading(
    'Word F1 of content, and shares of right and wrong metadata. "No hints" is Variorum on pages without',
  );
  console.log('classes, ids, roles and landmarks.');
  printTable('Held out', columns, (page) => page.isHeldOut);
  printTable('Tuned on', columns, (page) => !page.isHeldOut);
  printTable('All', columns, () => true);
}
