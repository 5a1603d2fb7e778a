import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { escapeText } from 'entities';
import { parseHTML } from 'linkedom';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { copyManual, INDEXED_MANUALS, type IndexedManual } from './book-index.ts';

/** A site, and questions with the files that answer them. */
export interface QuestionSet {
  folder: string;
  questions: { text: string; pages: Set<string> }[];
}

/** A manual that has a list of frequently asked questions. */
export interface AskedManual extends IndexedManual {
  faqPages: RegExp;
  question: string;
}

const named = (name: string) => INDEXED_MANUALS.find((manual) => manual.name === name)!;

export const ASKED_MANUALS: AskedManual[] = [
  { ...named('Python'), faqPages: /^faq\//, question: '.body :is(h2, h3)' },
  { ...named('Django'), faqPages: /^faq\//, question: '#yui-main h2', isHeldOut: true },
  { ...named('SQLite'), faqPages: /^faq\.html/, question: 'a[name^="q"] + p', isHeldOut: true },
  {
    name: 'Git',
    package: 'git-doc',
    folder: '/usr/share/doc/git-doc',
    indexPages: /^index\.html/,
    entry: '',
    isHeldOut: true,
    faqPages: /^gitfaq\.html/,
    question: 'dt.hdlist1',
  },
];

function readJson(file: string) {
  const bytes = readFileSync(file);
  return JSON.parse(String(file.endsWith('.gz') ? gunzipSync(bytes) : bytes));
}

export const listCollections = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => /\.json(?:\.gz)?$/.test(name))
    .map((name) => join(folder, name))
    .filter((file) => readJson(file).questions);

export const nameCollection = (file: string): string => basename(file).replace(/\..*/, '').toUpperCase();

/** A file of `{ documents: [{ id, title, text }], questions: [{ question, relevant }] }`, as a page for each document. */
export function readCollection(file: string): QuestionSet {
  const { documents, questions } = readJson(file);
  const fileOf = (id): string => `${id}.html`;
  const pages = documents.map(({ id, title, text }) => [
    fileOf(id),
    page(escapeText(title), `<p>${escapeText(text)}</p>`),
  ]);
  return {
    folder: makeFolder(Object.fromEntries(pages)),
    questions: questions.map(({ question, relevant }) => ({
      text: question,
      pages: new Set(relevant.map(fileOf)),
    })),
  };
}

function listAnswerParts(heading, isQuestion: (element) => boolean) {
  const parts = [];
  for (let next = heading.nextElementSibling; next && !isQuestion(next); next = next.nextElementSibling)
    parts.push(next);
  return parts;
}

/**
 * Takes a manual's questions out of it, and makes a page of each answer. The right pages for a question are its
 * answer and the pages which that links to.
 */
export function readFaq(manual: AskedManual): QuestionSet {
  const folder = copyManual(manual);
  const files = new Set(readdirSync(folder, { recursive: true }) as string[]);
  const questions: QuestionSet['questions'] = [];
  for (const file of [...files].filter((name) => manual.faqPages.test(name)).sort()) {
    const { document } = parseHTML(readFileSync(join(folder, file), 'utf8'));
    rmSync(join(folder, file));
    for (const heading of document.querySelectorAll(manual.question)) {
      const text = heading.textContent.replace(/¶|^\s*\(\d+\)/g, '').replace(/\s+/g, ' ');
      if (!text.includes('?')) continue;
      const parts = listAnswerParts(heading, (element) => element.matches(manual.question));
      const linked = parts
        .flatMap((part) => [...part.querySelectorAll('a[href]')])
        .map((link) => posix.join(posix.dirname(file), link.getAttribute('href').replace(/#.*/, '')))
        .filter((target) => target.endsWith('.html') && files.has(target) && !manual.faqPages.test(target));
      const answer = `answers/${questions.length}.html`;
      const content = parts.map((part) => part.outerHTML).join('');
      writeFiles(folder, { [answer]: page('Answer', `<main>${content}</main>`) });
      questions.push({ text: text.trim(), pages: new Set([answer, ...linked]) });
    }
  }
  return { folder, questions };
}
