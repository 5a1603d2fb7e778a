import assert from 'node:assert/strict';
import { readOwnPart } from '../../src/site/content/main-content.ts';
import { cutMainContent } from '../../src/site/content/write.ts';
import { writeFragment } from '../../src/site/pages/fragment.ts';
import { readMarkup } from '../../src/site/pages/read-markup.ts';
import type { Files } from './files.ts';
import { siteOf } from './open-site.ts';
import { readHtml } from './read-html.ts';

const MARKS = /\b(?:kept|gone)\w*/g;
const FILLER = 'the river rose over the lower meadow and nobody crossed it that spring'.split(' ');

/** So many words, of which the first is given. */
export function words(first: string, count: number): string {
  return [first, ...Array.from({ length: count - 1 }, (_, index) => FILLER[index % FILLER.length])].join(' ');
}

export const paragraph = (first: string, count = 20): string => `<p>${words(first, count)}.</p>`;

/** So many links of one word, which lead to other pages unless `start` is "#". */
export function links(word: string, count: number, start = '/'): string {
  return Array.from({ length: count }, (_, index) => `<a href="${start}${word}${index}">${word}</a>`).join(
    ' ',
  );
}

const readText = (html: string): string => readHtml(html.replaceAll('<', ' <')).one('body').text;

const writeHtml = (markup, main): string =>
  writeFragment(cutMainContent(markup, main), () => undefined, String);

/** The main content of `page.html` among these files. */
export function readMainHtml(files: Files): string {
  const site = siteOf(files);
  const { markup, main } = site.readPage(site.findPage('page'));
  return writeHtml(markup, main);
}

/** What is left of `page.html` when only the comparison with its neighbours is made. */
export function readOwnHtml(files: Files): string {
  const site = siteOf(files);
  const markup = readMarkup(String(files['page.html']), 'page.html');
  const title = site.readPage(site.findPage('page')).summary.shortTitle;
  return writeHtml(markup, readOwnPart(markup, { title }, site.neighbours.compare(''), {}));
}

/** A check that the main content has all of the page's words that begin with "kept", and none that begin with "gone". */
export function contentCheck(files: Files, read = readMainHtml): () => void {
  return () => {
    const marks = readText(String(files['page.html'])).match(MARKS);
    assert.ok(marks, 'The page has no word to look for.');
    const kept = marks.filter((mark) => mark.startsWith('kept'));
    assert.deepEqual(readText(read(files)).match(MARKS) ?? [], kept);
  };
}

/** The same for a page that has no neighbours. Its title is "Floods". */
export function loneCheck(body: string, head = ''): () => void {
  return contentCheck({ 'page.html': `<!doctype html><title>Floods</title>${head}<body>${body}` });
}
