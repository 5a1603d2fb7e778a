import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { Parser } from 'htmlparser2';
import { installed } from './manuals.ts';
import {
  ASKED_MANUALS,
  listCollections,
  nameCollection,
  readCollection,
  readFaq,
  type QuestionSet,
} from './question-sets.ts';
import { heading, report } from './report.ts';
import { findFiles, startIndexed } from './searching.ts';

const JUDGED = 10;
const TARGETS = { CISI: 0.36, MED: 0.72 };
type Answerer = (text: string) => string[] | Promise<string[]>;

function readText(html: string): string {
  let text = '';
  let isCode = false;
  new Parser({
    onopentagname: (name) => void (isCode = name === 'script' || name === 'style'),
    onclosetag: () => void ((isCode = false), (text += ' ')),
    ontext: (found) => void (text += isCode ? '' : found),
  }).end(html);
  return text;
}

/** What SQLite gives for nothing: FTS5 with the porter tokenizer, and the words joined by OR. */
function openBm25(folder: string): Answerer {
  const database = new DatabaseSync(':memory:');
  database.exec(`CREATE VIRTUAL TABLE pages USING fts5(file UNINDEXED, text, tokenize='porter')`);
  const insert = database.prepare('INSERT INTO pages VALUES (?, ?)');
  for (const file of readdirSync(folder, { recursive: true }) as string[])
    if (file.endsWith('.html')) insert.run(file, readText(readFileSync(join(folder, file), 'utf8')));
  const select = database.prepare(`SELECT file FROM pages WHERE pages MATCH ? ORDER BY rank LIMIT ${JUDGED}`);
  return (text) => select.all(`"${text.match(/[\p{L}\p{N}]+/gu)!.join('" OR "')}"`).map(({ file }) => file);
}

const sumGains = (isRight: boolean[]): number =>
  isRight.reduce((sum, right, place) => sum + Number(right) / Math.log2(place + 2), 0);

/** nDCG: 1 when the first results are all right, or hold every right page ahead of the others. */
async function score(answer: Answerer, asked: QuestionSet['questions']): Promise<number> {
  let sum = 0;
  for (const { text, pages } of asked) {
    const best = sumGains(Array(Math.min(JUDGED, pages.size)).fill(true));
    sum += sumGains((await answer(text)).map((file) => pages.has(file))) / best;
  }
  return sum / asked.length;
}

async function measure(name: string, { folder, questions: asked }: QuestionSet): Promise<void> {
  heading(`Questions: ${name}, ${asked.length} questions`);
  const server = await startIndexed(folder);
  const ours = await score((text) => findFiles(server, text, JUDGED), asked);
  await server.stop();
  const plain = await score(openBm25(folder), asked);
  rmSync(folder, { recursive: true });
  report('nDCG@10', ours, '', { atLeast: TARGETS[name] ?? Number(plain.toFixed(3)) });
  report('nDCG@10, plain BM25', plain, '');
}

export async function questions(collections: string | undefined): Promise<void> {
  const files = collections ? listCollections(collections) : [];
  if (files.length === 0) console.log('\nTest collections are left out: name a folder that holds some.');
  for (const file of files) await measure(nameCollection(file), readCollection(file));
  const wanted = ASKED_MANUALS.filter(({ name }) => name.includes(process.env.BENCH_MANUAL ?? ''));
  for (const manual of installed(wanted))
    await measure(`${manual.name}'s FAQ, ${manual.isHeldOut ? 'held out' : 'tuned on'}`, readFaq(manual));
}
