import { escapeUTF8 } from 'entities';
import { writeChanged, type TextChange, type TextRange } from '../../../html/changes.ts';
import { readLine } from '../../../html/space.ts';
import { findStartTag } from '../../../html/start-tags.ts';
import { anchorHeadings, type MarkdownHeading } from '../../../site/sources/markdown/headings.ts';
import { markdownToHtml } from '../../../site/sources/markdown/markdown.ts';
import { findTitleHeading } from '../../../site/sources/markdown/naming.ts';
import { loadParser } from '../../../site/sources/markdown/parser.ts';
import { EMPTY_FRONT_MATTER } from './parts.ts';

/** Where a heading's words are in a body, and whether it is written in HTML. */
interface HeadingPlace {
  range: TextRange;
  isRaw: boolean;
}

const CHOSEN_ID = /\s+\{#[^\s{}]+\}$/;
const RAW_HEADING = /(<h[1-6](?:\s[^<>]*)?>\s*)([^]{0,4000}?)\s*<\/h[1-6]/gi;
const PICTURE = /<img\b|!\[/i;
const ALT = /(?<=\balt=")[^"]*|(?<=!\[)[^\]]*/i;
/** How far a heading's number may differ between the source and the page, as when another is in a comment. */
const MOST_APART = 1;

/** The title that a body gives its page where the front matter gives none. */
export function readHeading(body: string, file: string): string {
  const html = markdownToHtml(EMPTY_FRONT_MATTER + body, file);
  const title = findStartTag(html.slice(0, html.indexOf('<body>')), 'title');
  return title ? readLine(title) : '';
}

/** Words with a backslash before each sign that Markdown might act on. */
export function escapeWords(words: string): string {
  return words.replace(/[\\`*_[\]<&~#{|%]/g, '\\$&');
}

function listHeadings(body: string): HeadingPlace[] {
  const lineStarts = [0, ...Array.from(body.matchAll(/\n/g), ({ index }) => index + 1)];
  const tokens = loadParser().parse(body, {});
  return tokens.flatMap(({ type, map, markup }, index): HeadingPlace[] => {
    if (!map || (type !== 'html_block' && type !== 'heading_open')) return [];
    const from = lineStarts[map[0]] ?? 0;
    const lines = body.slice(from, lineStarts[map[1]]);
    const at = (start: number, words: string): TextRange => [from + start, from + start + words.length];
    if (type === 'html_block')
      return Array.from(lines.matchAll(RAW_HEADING), ({ 1: tag = '', 2: words = '', index: start }) => ({
        range: at(start + tag.length, words),
        isRaw: true,
      }));
    const words = (tokens[index + 1]?.content ?? '').replace(CHOSEN_ID, '');
    const start = lines.indexOf(words, markup.startsWith('#') ? lines.indexOf('#') + markup.length : 0);
    return start < 0 ? [] : [{ range: at(start, words), isRaw: false }];
  });
}

/** Changes only the words that differ, so that code, links and badges in the rest of the heading stay. */
function changeWords(
  written: string,
  before: string,
  after: string,
  escape: (words: string) => string,
): string {
  const [old, fresh] = [before.split(/(?= )/), after.split(/(?= )/)];
  while (old.length > 0 && old[0] === fresh[0]) [old, fresh].forEach((words) => words.shift());
  const isAtEnd = old.length === 0;
  while (old.length > 0 && old.at(-1) === fresh.at(-1)) [old, fresh].forEach((words) => words.pop());
  const words = escape(fresh.join(''));
  if (isAtEnd) return written + words;
  return after.endsWith(` ${before}`)
    ? escape(after.slice(0, -before.length)) + written
    : written.replace(old.join('').trimStart(), () => words.trimStart());
}

function* listRewordings(
  body: string,
  place: HeadingPlace,
  before: string,
  after: string,
): Generator<TextChange> {
  const [start, end] = place.range;
  const written = body.slice(start, end);
  const escapes = place.isRaw ? [escapeUTF8] : [(words: string): string => words, escapeWords];
  for (const escape of escapes) yield { start, end, text: changeWords(written, before, after, escape) };
  // A heading that is only a logo gives its `alt` as the title. No picture is taken out.
  if (PICTURE.test(written)) yield { start, end, text: written.replace(ALT, () => escapeUTF8(after)) };
  else for (const escape of escapes) yield { start, end, text: escape(after) };
}

function readHeadings(body: string): MarkdownHeading[] {
  const parser = loadParser();
  return anchorHeadings(parser, parser.parse(body, {}));
}

/** Which of the headings gives the title. Where a banner has the same words, it is the one that the title follows. */
function findTitleIndex(headings: MarkdownHeading[], file: string): number {
  const title = findTitleHeading(headings, file);
  const [first, second] = headings;
  if (first && second && first.text === second.text) {
    const text = `${second.text} changed`;
    if (findTitleHeading(headings.with(1, { ...second, text }), file) === text) return 1;
  }
  return headings.findIndex(({ text }) => text === title);
}

/**
 * A body with other words in the heading that gave its title. Undefined if it has no heading that can take them.
 * The page may then go by another heading, as when this one has come to look like a banner.
 */
export function setHeading(body: string, file: string, title: string): string | undefined {
  const headings = readHeadings(body);
  const index = findTitleIndex(headings, file);
  const before = headings[index]?.text;
  if (before === undefined) return undefined;
  if (before === title) return body;
  const wanted = headings
    .map(({ text }) => text)
    .with(index, title)
    .join('\n');
  for (const place of listHeadings(body).slice(Math.max(index - MOST_APART, 0), index + MOST_APART + 1)) {
    for (const change of listRewordings(body, place, before, title)) {
      const edited = writeChanged(body, [change]);
      if (
        readHeadings(edited)
          .map(({ text }) => text)
          .join('\n') === wanted
      )
        return edited;
    }
  }
  return undefined;
}
